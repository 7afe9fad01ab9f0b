{ test: no leaks }
{$mode objfpc}{$H+}
uses SysUtils, Classes, Contnrs;

type
  TNoisy = class
    Name: Char;
    constructor Create(AName: Char);
    destructor Destroy; override;
  end;

constructor TNoisy.Create(AName: Char); begin Name := AName end;
destructor TNoisy.Destroy; begin Write('~', Name) end;

function Descending(A, B: Pointer): Integer; begin Result := PtrInt(B) - PtrInt(A) end;

var List: TList; Objects: TObjectList; Queue: TQueue; Stack: TStack; P: Pointer; I: PtrInt;
begin
  List := TList.Create;
  for I := 1 to 12 do List.Add(Pointer(I * 5 mod 13));
  List.Delete(0); List.Remove(Pointer(7)); List.Insert(2, nil); List.Pack; List.Move(0, 4); List.Exchange(0, 1);
  for P in List do Write(PtrInt(P), ' ');
  List.Sort(@Descending);
  WriteLn('| ', PtrInt(List.First), ' ', PtrInt(List.Last), ' ', List.IndexOf(Pointer(3)), ' ', List.Count);
  try List.Delete(10) except on E: EListError do WriteLn(E.Message) end;
  List.Free;
  Objects := TObjectList.Create;
  for I := 0 to 3 do Objects.Add(TNoisy.Create(Chr(Ord('a') + I)));
  Objects.Delete(1); Write(TNoisy(Objects[1]).Name); Objects.Free; WriteLn;
  Queue := TQueue.Create; Stack := TStack.Create;
  for I := 1 to 30 do
  begin
    Queue.Push(Pointer(I)); Stack.Push(Pointer(I));
    if I mod 3 = 0 then Write(PtrInt(Queue.Pop), '/', PtrInt(Stack.Pop), ' ');
  end;
  while Queue.Count > 0 do Write(PtrInt(Queue.Pop), '/', PtrInt(Stack.Pop), ' ');
  WriteLn;
  Queue.Free; Stack.Free;
end.
