{ An interpreter's case loop: a stack machine that sums i * i mod 7 for i from n down to 1.
  Input: 15000000 }
program Machine;
type Operation = (Push, Load, Store, Add, Subtract, Multiply, Remainder, JumpIfPositive, Stop);
var
  code: array[0..99] of record op: Operation; argument: longint end;
  stack: array[1..100] of int64;
  memory: array[0..9] of int64;
  size, pc, top: integer;

procedure Emit(op: Operation; argument: longint);
begin
  code[size].op := op;
  code[size].argument := argument;
  size := size + 1
end;

procedure Run;
var op: Operation; argument: longint;
begin
  pc := 0; top := 0;
  repeat
    op := code[pc].op; argument := code[pc].argument;
    pc := pc + 1;
    case op of
      Push: begin top := top + 1; stack[top] := argument end;
      Load: begin top := top + 1; stack[top] := memory[argument] end;
      Store: begin memory[argument] := stack[top]; top := top - 1 end;
      Add: begin top := top - 1; stack[top] := stack[top] + stack[top + 1] end;
      Subtract: begin top := top - 1; stack[top] := stack[top] - stack[top + 1] end;
      Multiply: begin top := top - 1; stack[top] := stack[top] * stack[top + 1] end;
      Remainder: begin top := top - 1; stack[top] := stack[top] mod stack[top + 1] end;
      JumpIfPositive: begin if stack[top] > 0 then pc := argument; top := top - 1 end
    end
  until op = Stop
end;

begin
  readln(memory[0]);
  Emit(Load, 0); Emit(Load, 0); Emit(Multiply, 0); Emit(Push, 7); Emit(Remainder, 0);
  Emit(Load, 1); Emit(Add, 0); Emit(Store, 1);
  Emit(Load, 0); Emit(Push, 1); Emit(Subtract, 0); Emit(Store, 0);
  Emit(Load, 0); Emit(JumpIfPositive, 0); Emit(Stop, 0);
  Run;
  writeln(memory[1])
end.
