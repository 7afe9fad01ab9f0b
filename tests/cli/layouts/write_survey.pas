{$I survey.inc}
var Answers: file of TAnswer; Answer: TAnswer; Raw: file; Shapes: array[1..2] of TShape; Log: TLog; I: integer;
begin
  assign(Answers, 'survey.dat'); rewrite(Answers);
  for I := 1 to 2 do
  begin
    Answer.Initial := chr(64 + I); Answer.Inner.Count := 1000 * I; Answer.Inner.Grade := I;
    Answer.Ticks[3 * I] := true; Answer.Scores.Low := I; Answer.Scores.High := 7 - I;
    write(Answers, Answer); Shapes[I].Sides := I + 2
  end;
  close(Answers);
  Log.Number := 513;
  assign(Raw, 'survey.dat'); reset(Raw, 1); seek(Raw, filesize(Raw));
  blockwrite(Raw, Shapes, sizeof(Shapes)); blockwrite(Raw, Log, sizeof(Log)); close(Raw)
end.
