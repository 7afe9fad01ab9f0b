//! Writes the programs whose builds are timed.

use std::fmt::Write;

pub const HELLO: &str = "program hello;\nbegin\n  writeln('Hello, world')\nend.\n";

pub const SYSUTILS: &str = "{$mode objfpc}{$H+}
uses SysUtils;
var line: string;
begin
  readln(line);
  try
    writeln(Format('%s squared is %d', [Trim(line), Sqr(StrToInt(Trim(line)))]))
  except
    on e: EConvertError do writeln(UpperCase(e.Message))
  end
end.
";

const DECLARATIONS: &str = "type
  link = ^node;
  node = record key, count: longint; next: link end;
var
  a: array[1..200] of longint;
  grid: array[0..20, 0..20] of longint;
  x: array[1..50] of double;
  head: link;
  name: string;
  n, i, j, total: longint;
";

const SETUP: &str = "begin
  n := 20 + ParamCount;
  for i := 1 to 200 do a[i] := i * 37 mod 101;
";

const ENDING: &str = "  writeln(total)\nend.\n";

/// The kinds of routine that students write. `#` is the routine's number, and `?` a small constant.
const ROUTINES: [&str; 6] = [
    "function R#(limit: longint): longint;
var i, j, t, swaps: longint;
begin
  swaps := 0;
  for i := 1 to limit - 1 do
    for j := 1 to limit - i do
      if a[j] mod ? > a[j + 1] mod ? then
      begin
        t := a[j];
        a[j] := a[j + 1];
        a[j + 1] := t;
        swaps := swaps + 1
      end;
  R# := swaps
end;
",
    "function R#(limit: longint): longint;
var row, column: longint;
begin
  for row := 0 to limit do
    grid[row, 0] := row * ?;
  for row := 1 to limit do
    for column := 1 to limit do
      if grid[row - 1, column] > grid[row, column - 1] then
        grid[row, column] := grid[row - 1, column] + #
      else
        grid[row, column] := grid[row, column - 1] - a[row];
  R# := grid[limit, limit] and 255
end;
",
    "function R#(limit: longint): longint;
var p: link;
begin
  p := head;
  while (p <> nil) and (p^.key <> limit + ?) do
    p := p^.next;
  if p = nil then
  begin
    new(p);
    p^.key := limit + ?;
    p^.count := 0;
    p^.next := head;
    head := p
  end;
  inc(p^.count);
  R# := p^.count
end;
",
    "function R#(limit: longint): longint;
var k, vowels: longint;
begin
  name := 'routine number #';
  vowels := 0;
  for k := 1 to length(name) do
    case name[k] of
      'a', 'e', 'i', 'o', 'u': inc(vowels);
      '0'..'9': vowels := vowels + ord(name[k]) - ord('0');
      ' ': name[k] := '_';
    end;
  if vowels > limit * ? then
    writeln('too many in ', name, ': ', vowels:5);
  R# := vowels
end;
",
    "function R#(limit: longint): longint;
var k: longint; sum, mean: double;
begin
  sum := 0;
  for k := 1 to limit do
  begin
    x[k] := a[k] * 0.5 + ?;
    sum := sum + x[k]
  end;
  mean := sum / limit;
  sum := 0;
  for k := 1 to limit do
    sum := sum + sqr(x[k] - mean);
  R# := round(sqrt(sum))
end;
",
    "function R#(limit: longint): longint;
var low, high, middle: longint;
begin
  low := 1;
  high := limit;
  repeat
    middle := (low + high) div 2;
    if a[middle] < ? then
      low := middle + 1
    else
      high := middle - 1
  until low > high;
  if limit > 18 then
    R# := low + R#(limit - 1)
  else
    R# := low
end;
",
];

const STATEMENTS: [&str; 5] = [
    "  total := (total + a[?] * #) mod 1000003;\n",
    "  if total > # * ? then a[?] := a[?] + 1 else j := total and 15;\n",
    "  grid[?, j] := grid[j, ?] xor total;\n",
    "  for i := 1 to n do a[i] := (a[i] + ?) and 1023;\n",
    "  if total = -# then writeln('step #: ', j);\n",
];

fn instance(pattern: &str, number: usize) -> String {
    pattern.replace('#', &number.to_string()).replace('?', &(number % 17 + 3).to_string())
}

fn join(count: usize, each: impl FnMut(usize) -> String) -> String {
    (1..=count).map(each).collect()
}

/// About this many lines of routines, each of which the program calls from two places.
pub fn routines(lines: usize) -> String {
    const GROUP: usize = 24;
    let groups = lines.div_ceil(GROUP * 35 / 2);
    let mut text = String::from(DECLARATIONS);
    for group in 0..groups {
        let numbers = group * GROUP..(group + 1) * GROUP;
        text.extend(
            numbers.clone().map(|number| instance(ROUTINES[number % ROUTINES.len()], number)),
        );
        writeln!(text, "procedure Group{group};\nbegin").unwrap();
        for number in numbers {
            writeln!(text, "  total := total + R{number}(n);").unwrap();
            writeln!(text, "  if total < 0 then total := R{number}(n - 1);").unwrap();
        }
        text.push_str("end;\n");
    }
    text + SETUP + &join(groups, |group| format!("  Group{};\n", group - 1)) + ENDING
}

/// One routine of this many statements.
fn statements(count: usize) -> String {
    main_program(&join(count, |number| instance(STATEMENTS[number % STATEMENTS.len()], number)))
}

fn main_program(body: &str) -> String {
    format!("{DECLARATIONS}{SETUP}{body}{ENDING}")
}

/// Programs that are extreme in one way each.
pub fn giants() -> Vec<(&'static str, String)> {
    let term = |number| format!(" + a[{}] * {number}\n", number % 200 + 1);
    let arm = |number| format!("  if n = {number} then total := a[{}] else\n", number % 200 + 1);
    let label = |number| format!("  {}: total := n * {number};\n", number * 3);
    let numbers = join(199_999, |number| format!("{},\n", number * 7919 % 100_003));
    let table = format!("const table: array[0..199999] of longint = ({numbers} 0);\n");
    let variables = join(3000, |number| format!("var v{number}: longint;\n"));
    let set = join(3000, |number| format!("  v{number} := a[{}] + n;\n", number % 200 + 1));
    let test =
        |number| format!("  if v{number} > n then v{} := total else inc(total);\n", 3001 - number);
    let big = "var big: array[1..100000000] of longint;\n";
    vec![
        ("sum of 20,000 terms", main_program(&format!("  total := n{};\n", join(20_000, term)))),
        ("5,000 else if", main_program(&(join(5000, arm) + "  total := 0;\n"))),
        (
            "case of 20,000 labels",
            main_program(&format!("case n of\n{}end;\n", join(20_000, label))),
        ),
        ("5,000 statements", statements(5000)),
        ("50,000 statements", statements(50_000)),
        ("3,000 live variables", variables + &main_program(&(set + &join(3000, test).repeat(3)))),
        ("table of 200,000 numbers", table + &main_program("  total := table[n * n];\n")),
        ("400 MB array", big.to_owned() + &main_program("  big[n] := 1; total := big[n * n];\n")),
        ("a million comments", "{ note }\n".repeat(1_000_000) + HELLO),
        ("20 MB comment", format!("{{{}}}{HELLO}", "a remark\n".repeat(2_300_000))),
        (
            "200 nested brackets",
            main_program(&format!("total := {}n{};", "(n - ".repeat(200), ")".repeat(200))),
        ),
    ]
}
