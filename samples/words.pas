{ Counts the words of its input in a binary search tree, and lists them in alphabetical order.
  Try: pascalina run samples/words.pas < samples/words.in }
program Words;

type
  Tree = ^Node;
  Node = record
    Word: string[30];
    Count: Integer;
    Before, After: Tree;
  end;

procedure Note(var T: Tree; const W: string);
begin
  if T = nil then
  begin
    New(T);
    T^.Word := W;
    T^.Count := 1;
    T^.Before := nil;
    T^.After := nil;
  end
  else if W < T^.Word then
    Note(T^.Before, W)
  else if W > T^.Word then
    Note(T^.After, W)
  else
    Inc(T^.Count);
end;

procedure ListAndDispose(T: Tree);
begin
  if T = nil then Exit;
  ListAndDispose(T^.Before);
  WriteLn(T^.Word:12, ' ', StringOfChar('*', T^.Count));
  ListAndDispose(T^.After);
  Dispose(T);
end;

var
  Root: Tree;
  Current: string;
  C: Char;

begin
  Root := nil;
  Current := '';
  repeat
    Read(C);
    if UpCase(C) in ['A'..'Z'] then
      Current := Current + LowerCase(C)
    else if Current <> '' then
    begin
      Note(Root, Current);
      Current := '';
    end;
  until Eof and (Current = '');
  ListAndDispose(Root);
end.
