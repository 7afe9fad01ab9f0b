program declarations
const limit = 10;
  total: integer;
  count: integer;
type
  row = array(1..limit) of real;
  cell = record
    x, y: integer
    weight real;
  end;
var table: array[1...limit] of row;
  name = string;

procedure show(a: integer, b: integer);
begin
end.

functon twice(n: integer): integer;
begin
  twice := 2 * n
end;

begin
end.
