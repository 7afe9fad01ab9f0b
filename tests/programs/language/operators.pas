{ test: no leaks }
{$mode objfpc}{$H+}{$modeswitch advancedrecords}
{ Overloaded operators, records with methods, and `array of const`. }
type
  complex = record re, im: double end;
  money = record
  private
    fCents: int64;
    function getText: string;
  public
    const perUnit = 100;
    constructor create(units: integer);
    class function zero: money; static;
    class operator +(const a, b: money): money;
    class operator =(const a, b: money): boolean;
    procedure double_;
    property text_: string read getText;
    property cents: int64 read fCents write fCents;
  end;

operator *(const a, b: complex) c: complex; begin c.re := a.re * b.re - a.im * b.im; c.im := a.re * b.im + a.im * b.re end;
operator -(const a: complex): complex; begin Result.re := -a.re; Result.im := -a.im end;
operator :=(x: double): complex; begin Result.re := x; Result.im := 0 end;

constructor money.create(units: integer); begin fCents := units * perUnit end;
class function money.zero: money; begin Result.fCents := 0 end;
class operator money.+(const a, b: money): money; begin Result.fCents := a.fCents + b.fCents end;
class operator money.=(const a, b: money): boolean; begin Result := a.fCents = b.fCents end;
procedure money.double_; begin self := self + self end;
function money.getText: string; begin str(fCents, Result); Result += 'c' end;

procedure list(const items: array of const);
var item: TVarRec;
begin
  for item in items do
    case item.VType of
      vtInteger: write(item.VInteger); vtInt64: write(item.VInt64^, 'L'); vtBoolean: write(item.VBoolean);
      vtChar: write(item.VChar); vtExtended: write(item.VExtended^:0:1); vtString: write(item.VString^);
      vtAnsiString: write(ansistring(item.VAnsiString)); vtPointer: write('pointer')
    end;
  writeln
end;

var z, i: complex; m: money; short: shortstring;
begin
  i.re := 0; i.im := 1; z := 3; z := -(z * i) * 2 * i; writeln(z.re:0:1, z.im:5:1);
  m := money.create(2) + money.zero; m.double_; m.cents := m.cents + 1; writeln(m.text_, m = m, m <> money.zero);
  short := 'short'; list([1, m.cents, true, 'c', 2.5, short, 'text', m.text_ + '!', nil]); list([])
end.
