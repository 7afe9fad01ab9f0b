{ test: no leaks }
uses Strings;
var A: array[0..31] of Char; P: PChar;
begin
  StrCopy(A, 'Hello'); StrCat(A, ', world'); WriteLn(A, StrLen(A):3);
  WriteLn(StrScan(A, 'o'), '|', StrRScan(A, 'o'), '|', StrPos(A, 'wor'), '|', StrScan(A, 'z') = nil);
  WriteLn(StrComp('a', 'b') < 0, StrIComp('Ab', 'aB'), StrLComp('abc', 'abd', 2));
  P := StrNew(A); StrUpper(P); StrLCopy(A, P, 4); StrLCat(A, 'long tail', 6); WriteLn(StrPas(P), ' ', A);
  StrDispose(P);
end.
