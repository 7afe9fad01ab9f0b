{ More live values than registers, each changed in place by an operation with itself. }
procedure Churn(seed: int64);
var
  v1, v2, v3, v4, v5, v6, v7, v8, v9, v10, v11, v12, v13, v14, v15, v16, v17, v18: int64;
  round: integer;
begin
  v1 := seed + 1; v2 := seed + 2; v3 := seed + 3; v4 := seed + 4; v5 := seed + 5; v6 := seed + 6;
  v7 := seed + 7; v8 := seed + 8; v9 := seed + 9; v10 := seed + 10; v11 := seed + 11; v12 := seed + 12;
  v13 := seed + 13; v14 := seed + 14; v15 := seed + 15; v16 := seed + 16; v17 := seed + 17; v18 := seed + 18;
  for round := 1 to 3 + ParamCount do
  begin
    v1 := v1 shl 1; v2 := v2 shl 1; v3 := v3 shl 1; v4 := v4 shl 1; v5 := v5 shl 1; v6 := v6 shl 1;
    v7 := v7 + v7; v8 := v8 + v8; v9 := v9 + v9; v10 := v10 + v10; v11 := v11 + v11; v12 := v12 + v12;
    v13 := v13 * 2; v14 := v14 * 2; v15 := v15 * 2; v16 := v16 * 2; v17 := v17 * 2; v18 := v18 * 2;
    writeln(round);
  end;
  writeln(v1:4, v2:4, v3:4, v4:4, v5:4, v6:4, v7:4, v8:4, v9:4, v10:4, v11:4, v12:4, v13:4, v14:4, v15:4, v16:4, v17:4, v18:4);
end;

begin
  Churn(ParamCount);
end.
