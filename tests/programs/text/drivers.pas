{$mode objfpc}{$H+}
var
  Log: string;
  Given: Integer;
  Original: CodePointer;

procedure Emit(var T: TextRec);
var Part: string;
begin
  SetString(Part, PChar(T.BufPtr), T.BufPos);
  if Part <> '' then Log := Log + '<' + Part + '>';
  if Pos('full', Part) > 0 then InOutRes := 101;
  T.BufPos := 0;
end;

procedure Supply(var T: TextRec);
const Parts: array[0..2] of string = ('12 3', '4'#10'la', '');
begin
  Move(PChar(Parts[Given])^, T.BufPtr^, Length(Parts[Given]));
  T.BufPos := 0; T.BufEnd := Length(Parts[Given]);
  if Given < 2 then Inc(Given);
end;

procedure Shut(var T: TextRec); begin Log := Log + 'closed' + Chr(T.UserData[1]) end;

procedure Open(var T: TextRec);
begin
  if T.Mode = fmInput then T.InOutFunc := @Supply
  else begin T.Mode := fmOutput; T.InOutFunc := @Emit; T.FlushFunc := @Emit end;
  T.CloseFunc := @Shut;
end;

type TTransfer = procedure(var T: TextRec);

procedure Shout(var T: TextRec);
var I: Integer;
begin
  for I := 0 to T.BufPos - 1 do T.BufPtr^[I] := UpCase(T.BufPtr^[I]);
  TTransfer(Original)(T);
end;

var
  F, Saved: Text; G: file of Word; Raw: file; Small: array[1..4] of Char; A, B: Integer; S: string;
begin
  WriteLn(SizeOf(F), ' ', SizeOf(TextRec), ' ', SizeOf(G), ' ', SizeOf(Raw), ' ', SizeOf(FileRec));
  WriteLn(TextRec(Output).Handle, TextRec(Input).Mode = fmInput, TextRec(F).Mode);
  InOutRes := 5; A := InOutRes; B := IOResult; WriteLn(A, B, IOResult);

  Assign(F, 'plain.txt');
  with TextRec(F) do
  begin
    WriteLn(Mode = fmClosed, ' ', BufSize, ' ', AnsiString(Name));
    Rewrite(F); Write(Mode = fmOutput, Handle > 2); SetTextLineEnding(F, #13#10); WriteLn(F, 'ab'); WriteLn(F, 7); Close(F);
    Reset(F); Read(F, Small[1]); WriteLn(' ', BufPos, ' ', BufEnd); ReadLn(F, S); ReadLn(F, A); WriteLn(S, A, Eof(F)); Close(F);
  end;
  Assign(G, 'plain.txt'); Reset(G); WriteLn(FileRec(G).RecSize, FileRec(G).Mode = fmInOut, FileSize(G));
  Close(G); Erase(G); WriteLn(FileRec(G).Mode = fmClosed);

  Assign(F, ''); TextRec(F).OpenFunc := @Open; TextRec(F).UserData[1] := Ord('!');
  Rewrite(F); Write(F, 1, 'a':3); WriteLn(F, 2.5:0:1); SetTextBuf(F, Small); Write(F, 'abcdefghij');
  {$I-} Write(F, 'full'); {$I+} A := IOResult; Close(F); WriteLn(Log, A);
  Reset(F); ReadLn(F, A, B); Read(F, S); WriteLn(A, ' ', B, ' ', S, Eof(F)); Close(F);

  Flush(Output); Saved := Output; Log := '';
  Assign(Output, ''); TextRec(Output).OpenFunc := @Open; Rewrite(Output); Write('caught');
  Output := Saved; WriteLn(Log); Flush(Output);
  Original := TextRec(Output).InOutFunc; TextRec(Output).InOutFunc := @Shout;
  WriteLn('loud to the end');
end.
