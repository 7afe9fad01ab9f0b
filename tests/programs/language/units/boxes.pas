{ Generics in Delphi's syntax, for a program in another mode. }
unit Boxes;
{$mode delphi}
interface
type
  TBox = class end;
  TBox<T>=class
  type
    TState = (Empty, Full);
    TLid = record Text: string; function Show(const Item: T): string; end;
  strict private
    FItem: T;
    class var Made: Integer;
  public
    State: TState;
    class constructor Start;
    constructor Create(const Item: T);
    function Kind(X: T): string; overload;
    function Kind(X: Integer): string; overload;
    class function Count: Integer; static;
    property Item: T read FItem;
  end;
  TBox<K, V> = record
    Key: K; Value: V;
    class operator Add(const A, B: TBox<K, V>): TBox<K, V>;
  end;
  TRows = TBox<TArray<TArray<Byte>>>;
function Twice<T>(X: T): T;
function Pick<A, B>(X: A): B;
function Where: string;
function Named<T>: string;
procedure Compare;
const Origin: TBox<Byte, Byte>=(Key: 1; Value: 2);
implementation
function Where: string; begin Result := 'unit' end;
function Named<T>: string; begin Result := Where end;
function TBox<T>.TLid.Show(const Item: T): string; begin Str(SizeOf(Item), Result); Result := Text + Result end;
class constructor TBox<T>.Start; begin Made := 100 end;
constructor TBox<T>.Create(const Item: T); begin FItem := Item; State := Full; Inc(Made) end;
function TBox<T>.Kind(X: Integer): string; begin Result := 'integer' end;
function TBox<T>.Kind(X: T): string; begin Result := 'T' end;
class function TBox<T>.Count: Integer; begin Result := Made end;
class operator TBox<K, V>.Add(const A, B: TBox<K, V>): TBox<K, V>;
begin Result.Key := A.Key + B.Key; Result.Value := A.Value + B.Value end;
function Twice<T>(X: T): T; begin Result := X + X end;
function Pick<A, B>(X: A): B; begin Result := B(X) end;
procedure Compare;
var a, b, c, d: Integer;
begin
  a := 1; b := 2; c := 3; d := 4;
  WriteLn(a < b, c > (d), a < b, c > d, a < b, c >= d, a < b, c > -d, a < b shl 1, c >> 1);
  WriteLn(Pick<Integer, Char>(65), Twice<string>('ab'), Length(TArray<Integer>.Create(1, 2, 3)));
end;
end.
