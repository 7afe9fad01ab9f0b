{ Comparing and hashing values of any type. }
unit Generics.Defaults;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses SysUtils;

type
  generic IComparer<T> = interface
    function Compare(constref Left, Right: T): Integer; overload;
  end;

  generic IEqualityComparer<T> = interface
    function Equals(constref Left, Right: T): Boolean;
    function GetHashCode(constref Value: T): UInt32;
  end;

  generic TOnComparison<T> = function(constref Left, Right: T): Integer of object;
  generic TComparisonFunc<T> = function(constref Left, Right: T): Integer;
  generic TOnEqualityComparison<T> = function(constref Left, Right: T): Boolean of object;
  generic TEqualityComparisonFunc<T> = function(constref Left, Right: T): Boolean;
  generic TOnHasher<T> = function(constref Value: T): UInt32 of object;
  generic THasherFunc<T> = function(constref Value: T): UInt32;

  { What the default comparers do. A container without a comparer calls these, and they shrink to the one case of its type. }
  generic TNatural<T> = record
    class function Compare(const Left, Right: T): Integer; static; inline;
    class function Precedes(const Left, Right: T): Boolean; static; inline;
    class function Equal(const Left, Right: T): Boolean; static; inline;
    class function Hash(const Value: T): UInt32; static; inline;
  end;

  generic TComparer<T> = class(TInterfacedObject, specialize IComparer<T>)
  public
    class function Default: specialize IComparer<T>; static;
    class function Construct(const Comparison: specialize TOnComparison<T>): specialize IComparer<T>; overload;
    class function Construct(const Comparison: specialize TComparisonFunc<T>): specialize IComparer<T>; overload;
    function Compare(constref Left, Right: T): Integer; virtual; abstract; overload;
  end;

  { Calls its function, or else its method, or else compares in the default way. }
  generic TDelegatedComparer<T> = class(specialize TComparer<T>)
  private
    FFunction: specialize TComparisonFunc<T>;
    FMethod: specialize TOnComparison<T>;
  public
    function Compare(constref Left, Right: T): Integer; override;
  end;

  generic TEqualityComparer<T> = class(TInterfacedObject, specialize IEqualityComparer<T>)
  public
    class function Default: specialize IEqualityComparer<T>; static;
    class function Construct(const Comparison: specialize TOnEqualityComparison<T>; const Hasher: specialize TOnHasher<T>): specialize IEqualityComparer<T>; overload;
    class function Construct(const Comparison: specialize TEqualityComparisonFunc<T>; const Hasher: specialize THasherFunc<T>): specialize IEqualityComparer<T>; overload;
    function Equals(constref Left, Right: T): Boolean; virtual; abstract; overload;
    function GetHashCode(constref Value: T): UInt32; virtual; abstract; overload;
  end;

  generic TDelegatedEqualityComparer<T> = class(specialize TEqualityComparer<T>)
  private
    FFunction: specialize TEqualityComparisonFunc<T>;
    FMethod: specialize TOnEqualityComparison<T>;
    FHashFunction: specialize THasherFunc<T>;
    FHashMethod: specialize TOnHasher<T>;
  public
    function Equals(constref Left, Right: T): Boolean; override;
    function GetHashCode(constref Value: T): UInt32; override;
  end;

  { Counts no references, so its interfaces never destroy it. }
  TSingletonImplementation = class(TObject, IInterface)
  public
    function QueryInterface(constref IID: TGuid; out Obj): HResult; cdecl;
    function _AddRef: LongInt; cdecl;
    function _Release: LongInt; cdecl;
  end;

  generic TCustomComparer<T> = class(TSingletonImplementation, specialize IComparer<T>, specialize IEqualityComparer<T>)
  protected
    function Compare(constref Left, Right: T): Integer; virtual; abstract;
    function Equals(constref Left, Right: T): Boolean; virtual; abstract; overload;
    function GetHashCode(constref Value: T): UInt32; virtual; abstract; overload;
  end;

  TStringComparer = class(specialize TCustomComparer<AnsiString>)
  protected
    function Compare(constref Left, Right: AnsiString): Integer; override;
    function Equals(constref Left, Right: AnsiString): Boolean; override;
    function GetHashCode(constref Value: AnsiString): UInt32; override;
  public
    class function Ordinal: specialize TCustomComparer<AnsiString>;
  end;

  { Ignores letter case. }
  TIStringComparer = class(TStringComparer)
  protected
    function Compare(constref Left, Right: AnsiString): Integer; override;
    function GetHashCode(constref Value: AnsiString): UInt32; override;
  public
    class function Ordinal: specialize TCustomComparer<AnsiString>;
  end;

{ A hash of some bytes, though not by the function that it is named after. }
function BobJenkinsHash(const Data; Length, InitData: Integer): Integer;
function BinaryCompare(const Left, Right: Pointer; Size: PtrUInt): Integer;

implementation

uses SysVariants, Variants;

const
  { 2^64 divided by the golden ratio. }
  Scatter = QWord($9E3779B97F4A7C15);

var
  ByBytes, ByLetters: TStringComparer;

function Mix(Bits: QWord): UInt32; inline; begin Result := ((Bits xor Bits shr 32) * Scatter) shr 32 end;

function HashBytes(Start: PByte; Count: SizeInt; Seed: QWord = 0): UInt32;
var
  Rest: QWord;
begin
  Seed := Seed + QWord(Count);
  while Count > 8 do
  begin
    Seed := RolQWord((Seed xor PQWord(Start)^) * Scatter, 29);
    Inc(Start, 8);
    Dec(Count, 8);
  end;
  if Count >= 4 then
    Rest := QWord(PLongWord(Start + Count - 4)^) shl 32 or PLongWord(Start)^
  else if Count > 0 then
    Rest := Start[0] or Start[Count shr 1] shl 8 or Start[Count - 1] shl 16
  else
    Rest := 0;
  Result := Mix((Seed xor Rest) * Scatter);
end;

function BobJenkinsHash(const Data; Length, InitData: Integer): Integer; begin Result := Integer(HashBytes(@Data, Length, LongWord(InitData))) end;
function BinaryCompare(const Left, Right: Pointer; Size: PtrUInt): Integer; begin Result := CompareByte(Left^, Right^, Size) end;

{ A value of up to 8 bytes as an unsigned number. }
function Bits(const Value; Size: SizeInt): QWord; inline;
begin
  case Size of
    1: Result := Byte(Value);
    2: Result := Word(Value);
    4: Result := LongWord(Value);
  else
    Result := QWord(Value);
  end;
end;

{ An instance has to compile every case of TNatural. Where its type has no overload of its own, the untyped one is
  chosen, and never runs. }
function IsLess(const Left, Right): Boolean; inline; begin Result := False end;
function IsLess(Left, Right: Int64): Boolean; inline; begin Result := Left < Right end;
function IsLess(Left, Right: QWord): Boolean; inline; begin Result := Left < Right end;
function IsLess(Left, Right: Double): Boolean; inline; begin Result := Left < Right end;
function IsLess(Left, Right: Extended): Boolean; inline; begin Result := Left < Right end;
function IsLess(Left, Right: Currency): Boolean; inline; begin Result := Left < Right end;

{ Adding zero turns -0 into 0. }
function RealBits(const Value): QWord; inline; begin Result := 0 end;
function RealBits(Value: Double): QWord; inline; begin Value := Value + 0; Result := PQWord(@Value)^ end;

function CompareTexts(const Left, Right): Integer; inline; begin Result := 0 end;
function CompareTexts(const Left, Right: StringView): Integer; inline; begin Result := Ord(Left > Right) - Ord(Left < Right) end;
function SameTexts(const Left, Right): Boolean; inline; begin Result := False end;
function SameTexts(const Left, Right: StringView): Boolean; inline; begin Result := Left = Right end;

{ These go by the type of a pointer, since any number would convert to a variant. }
function CompareVariants(Left, Right: Pointer): Integer; inline; begin Result := 0 end;
function HashVariant(Value: Pointer): UInt32; inline; begin Result := 0 end;
function CompareVariants(Left, Right: PVariant): Integer; begin Result := Ord(Left^ > Right^) - Ord(Left^ < Right^) end;
function HashVariant(Value: PVariant): UInt32; begin Result := specialize TNatural<string>.Hash(VarToStr(Value^)) end;

{ For strings of wide characters and dynamic arrays, whose length lies just before their elements. }
function CountOf(const Value): SizeInt; inline; begin if Pointer(Value) = nil then Result := 0 else Result := PSizeInt(Value)[-1] end;

function CompareWide(const Left, Right): Integer;
var
  I: SizeInt;
begin
  I := 0;
  while (I < CountOf(Left)) and (I < CountOf(Right)) and (PWord(Left)[I] = PWord(Right)[I]) do Inc(I);
  if (I < CountOf(Left)) and (I < CountOf(Right)) then Result := PWord(Left)[I] - PWord(Right)[I] else Result := CountOf(Left) - CountOf(Right);
end;

{ The shorter comes first, and then the bytes decide. }
function CompareArrays(const Left, Right; ElementSize: SizeInt): Integer;
begin
  Result := Ord(CountOf(Left) > CountOf(Right)) - Ord(CountOf(Left) < CountOf(Right));
  if Result = 0 then Result := CompareByte(Pointer(Left)^, Pointer(Right)^, CountOf(Left) * ElementSize);
end;

class function TNatural.Precedes(const Left, Right: T): Boolean;
begin
  case GetTypeKind(T) of
    tkInteger, tkInt64, tkQWord, tkFloat: Result := IsLess(Left, Right);
  else
    Result := Compare(Left, Right) < 0;
  end;
end;

class function TNatural.Compare(const Left, Right: T): Integer;
type
  PT = ^T;
begin
  case GetTypeKind(T) of
    tkVariant: Result := CompareVariants(PT(@Left), PT(@Right));
    tkInteger, tkInt64, tkQWord, tkFloat:
      Result := Ord(IsLess(Right, Left)) - Ord(IsLess(Left, Right));
    tkEnumeration:
      Result := LongInt(Bits(Left, SizeOf(T))) - LongInt(Bits(Right, SizeOf(T)));
    tkChar, tkWChar, tkUChar, tkBool, tkPointer, tkClass, tkClassRef, tkInterface, tkInterfaceRaw:
      Result := Ord(Bits(Left, SizeOf(T)) > Bits(Right, SizeOf(T))) - Ord(Bits(Left, SizeOf(T)) < Bits(Right, SizeOf(T)));
    tkSString, tkAString: Result := CompareTexts(Left, Right);
    tkWString, tkUString: Result := CompareWide(Left, Right);
    tkDynArray: Result := CompareArrays(Left, Right, SizeOfElement(T));
  else
    Result := CompareByte(Left, Right, SizeOf(T));
  end;
end;

class function TNatural.Equal(const Left, Right: T): Boolean;
begin
  case GetTypeKind(T) of
    tkSString, tkAString: Result := SameTexts(Left, Right);
    tkFloat, tkWString, tkUString, tkDynArray, tkVariant: Result := Compare(Left, Right) = 0;
    tkClass: Result := (Bits(Left, 8) = Bits(Right, 8)) or (Bits(Left, 8) <> 0) and TObject(Bits(Left, 8)).Equals(TObject(Bits(Right, 8)));
  else
    if SizeOf(T) in [1, 2, 4, 8] then Result := Bits(Left, SizeOf(T)) = Bits(Right, SizeOf(T))
    else Result := CompareByte(Left, Right, SizeOf(T)) = 0;
  end;
end;

class function TNatural.Hash(const Value: T): UInt32;
type
  PT = ^T;
begin
  case GetTypeKind(T) of
    tkVariant: Result := HashVariant(PT(@Value));
    tkFloat: Result := Mix(RealBits(Value));
    tkSString: Result := HashBytes(PByte(@Value) + 1, PByte(@Value)^);
    tkAString, tkWString, tkUString, tkDynArray: Result := HashBytes(PByte(Bits(Value, 8)), CountOf(Value) * SizeOfElement(T));
    tkClass: if Bits(Value, 8) = 0 then Result := 0 else Result := Mix(QWord(TObject(Bits(Value, 8)).GetHashCode));
  else
    if SizeOf(T) in [1, 2, 4, 8] then Result := Mix(Bits(Value, SizeOf(T))) else Result := HashBytes(@Value, SizeOf(T));
  end;
end;

class function TComparer.Default: specialize IComparer<T>; begin Result := specialize TDelegatedComparer<T>.Create end;

class function TComparer.Construct(const Comparison: specialize TOnComparison<T>): specialize IComparer<T>;
var
  Comparer: specialize TDelegatedComparer<T>;
begin
  Comparer := specialize TDelegatedComparer<T>.Create;
  Comparer.FMethod := Comparison;
  Result := Comparer;
end;

class function TComparer.Construct(const Comparison: specialize TComparisonFunc<T>): specialize IComparer<T>;
var
  Comparer: specialize TDelegatedComparer<T>;
begin
  Comparer := specialize TDelegatedComparer<T>.Create;
  Comparer.FFunction := Comparison;
  Result := Comparer;
end;

function TDelegatedComparer.Compare(constref Left, Right: T): Integer;
begin
  if Assigned(FFunction) then Result := FFunction(Left, Right)
  else if Assigned(FMethod) then Result := FMethod(Left, Right)
  else Result := specialize TNatural<T>.Compare(Left, Right);
end;

class function TEqualityComparer.Default: specialize IEqualityComparer<T>; begin Result := specialize TDelegatedEqualityComparer<T>.Create end;

class function TEqualityComparer.Construct(const Comparison: specialize TOnEqualityComparison<T>; const Hasher: specialize TOnHasher<T>): specialize IEqualityComparer<T>;
var
  Comparer: specialize TDelegatedEqualityComparer<T>;
begin
  Comparer := specialize TDelegatedEqualityComparer<T>.Create;
  Comparer.FMethod := Comparison;
  Comparer.FHashMethod := Hasher;
  Result := Comparer;
end;

class function TEqualityComparer.Construct(const Comparison: specialize TEqualityComparisonFunc<T>; const Hasher: specialize THasherFunc<T>): specialize IEqualityComparer<T>;
var
  Comparer: specialize TDelegatedEqualityComparer<T>;
begin
  Comparer := specialize TDelegatedEqualityComparer<T>.Create;
  Comparer.FFunction := Comparison;
  Comparer.FHashFunction := Hasher;
  Result := Comparer;
end;

function TDelegatedEqualityComparer.Equals(constref Left, Right: T): Boolean;
begin
  if Assigned(FFunction) then Result := FFunction(Left, Right)
  else if Assigned(FMethod) then Result := FMethod(Left, Right)
  else Result := specialize TNatural<T>.Equal(Left, Right);
end;

function TDelegatedEqualityComparer.GetHashCode(constref Value: T): UInt32;
begin
  if Assigned(FHashFunction) then Result := FHashFunction(Value)
  else if Assigned(FHashMethod) then Result := FHashMethod(Value)
  else Result := specialize TNatural<T>.Hash(Value);
end;

function TSingletonImplementation.QueryInterface(constref IID: TGuid; out Obj): HResult;
begin
  if GetInterface(IID, Obj) then Result := S_OK else Result := E_NOINTERFACE;
end;

function TSingletonImplementation._AddRef: LongInt; begin Result := -1 end;
function TSingletonImplementation._Release: LongInt; begin Result := -1 end;

function TStringComparer.Compare(constref Left, Right: AnsiString): Integer; begin Result := CompareStr(Left, Right) end;
function TStringComparer.Equals(constref Left, Right: AnsiString): Boolean; begin Result := Compare(Left, Right) = 0 end;
function TStringComparer.GetHashCode(constref Value: AnsiString): UInt32; begin Result := HashBytes(Pointer(Value), Length(Value)) end;
function TIStringComparer.Compare(constref Left, Right: AnsiString): Integer; begin Result := CompareStr(LowerCase(Left), LowerCase(Right)) end;
function TIStringComparer.GetHashCode(constref Value: AnsiString): UInt32; begin Result := inherited GetHashCode(LowerCase(Value)) end;

class function TStringComparer.Ordinal: specialize TCustomComparer<AnsiString>;
begin
  if ByBytes = nil then ByBytes := TStringComparer.Create;
  Result := ByBytes;
end;

class function TIStringComparer.Ordinal: specialize TCustomComparer<AnsiString>;
begin
  if ByLetters = nil then ByLetters := TIStringComparer.Create;
  Result := ByLetters;
end;

{ Global interfaces of the units that use this one have ended by now. }
finalization
  ByBytes.Free;
  ByLetters.Free;
end.
