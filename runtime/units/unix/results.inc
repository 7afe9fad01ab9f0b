{ For the implementation of a unit that tells failures as BaseUnix does. }

{$I linux.inc}

function Checked(Outcome: Int64): Int64;
begin
  Result := Outcome;
  if (Outcome >= 0) or (Outcome < -4095) then Exit;
  FpSetErrno(-Outcome);
  Result := -1;
end;

{ The second is for a call that may wait, or look at a file that the program has written. }
function Ask(Number: Int64; A: Int64 = 0; B: Int64 = 0; C: Int64 = 0; D: Int64 = 0): Int64;
begin
  Result := Checked(SystemCall(Number, A, B, C, D));
end;

function AskAndWait(Number: Int64; A: Int64 = 0; B: Int64 = 0; C: Int64 = 0; D: Int64 = 0; E: Int64 = 0; F: Int64 = 0): Int64;
begin
  Result := Checked(LongCall(Number, A, B, C, D, E, F));
end;

function DescriptorOf(var F): cint; external name 'rt_file_descriptor';
procedure OpenDescriptor(var F; Handle: Int64; IsText, Writes, IsOwn: Boolean); external name 'rt_open_descriptor';
