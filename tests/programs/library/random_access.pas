{ Random reads, writes, seeks and truncations, which must find the buffer in step with the disk every time. }
type Entry = array[1..7] of LongInt;
var F: file of Entry; E: Entry; Step, I: LongInt; Sum: Int64;

function Below(Limit: LongInt): LongInt;
begin
  Below := Random(Limit);
end;

begin
  RandSeed := 7;
  Sum := 0;
  Assign(F, 'entries'); Rewrite(F);
  for Step := 1 to 2000 do
  begin
    case Below(20) of
      0..5:
        for I := 0 to Below(1 shl Below(13)) do begin E[1] := Step; E[7] := I; Write(F, E) end;
      6..11:
        for I := 0 to Below(1 shl Below(13)) do
          if not Eof(F) then begin Read(F, E); Sum := (Sum * 31 + E[1] + E[7]) mod 1000000007 end;
      12..14: Seek(F, Below(FileSize(F) + 2));
      15, 16: if FilePos(F) > 5 then Seek(F, FilePos(F) - Below(6));
      17: Reset(F);
      18: if Below(10) = 0 then Truncate(F);
      19: Seek(F, FileSize(F));
    end;
    Sum := Sum + FilePos(F);
    if Step mod 250 = 0 then WriteLn(Sum, ' ', FileSize(F), ' ', Eof(F));
  end;
  Close(F);
end.
