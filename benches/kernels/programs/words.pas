{ Hashing: counts random words, which are short strings, in a table with open addressing.
  Input: 5000000 1 }
program Words;
const Size = 65521;
type Spelling = string[15];
var
  table: array[0..Size - 1] of record key: Spelling; count: longint end;
  n, i, distinct, most: longint;
  seed: int64;

function Next: longint;
begin
  seed := (seed * 1103515245 + 12345) mod 2147483648;
  Next := seed div 65536
end;

function RandomWord: Spelling;
var s: Spelling; i: integer;
begin
  s := '';
  for i := 1 to 3 + Next mod 5 do s := s + chr(ord('a') + Next mod 4);
  RandomWord := s
end;

function Hash(const s: Spelling): longint;
var i: integer; h: longint;
begin
  h := 0;
  for i := 1 to length(s) do h := (h * 131 + ord(s[i])) mod Size;
  Hash := h
end;

procedure Tally(s: Spelling);
var h: longint;
begin
  h := Hash(s);
  while (table[h].count > 0) and (table[h].key <> s) do h := (h + 1) mod Size;
  if table[h].count = 0 then
  begin
    table[h].key := s;
    inc(distinct)
  end;
  inc(table[h].count);
  if table[h].count > most then most := table[h].count
end;

begin
  readln(n, seed);
  for i := 1 to n do Tally(RandomWord);
  writeln(distinct, ' ', most)
end.
