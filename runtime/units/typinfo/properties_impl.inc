{ A property's accessors take a variable of its own type, so each of these first looks at the kind. }

procedure Expect(PropInfo: PPropInfo; Kinds: TTypeKinds);
begin
  if not (PropInfo^.PropType^.Kind in Kinds) then raise EPropertyConvertError.Create('Invalid property type');
end;

procedure Fetch(Instance: TObject; PropInfo: PPropInfo; Kinds: TTypeKinds; var Value);
begin
  Expect(PropInfo, Kinds);
  if not IsReadableProp(PropInfo) then raise EPropertyError.Create('Cannot read property "' + PropInfo^.Name + '".');
  PropInfo^.GetProc(Instance, Value);
end;

procedure Store(Instance: TObject; PropInfo: PPropInfo; Kinds: TTypeKinds; const Value);
begin
  Expect(PropInfo, Kinds);
  if not IsWriteableProp(PropInfo) then raise EPropertyError.Create('Cannot write to property "' + PropInfo^.Name + '".');
  PropInfo^.SetProc(Instance, (@Value)^);
end;

const
  Ordinals = [tkInteger, tkChar, tkWChar, tkUChar, tkEnumeration, tkBool, tkInt64, tkQWord, tkSet, tkClass, tkClassRef, tkPointer, tkInterfaceRaw];

type
  { Has room for any set. }
  TWords = array[0..3] of Int64;

function GetOrdProp(Instance: TObject; PropInfo: PPropInfo): Int64;
var
  Words: TWords;
begin
  Words := Default(TWords);
  Fetch(Instance, PropInfo, Ordinals, Words);
  Result := Words[0];
  if PropInfo^.PropType^.Kind in [tkInteger, tkEnumeration] then
    case GetTypeData(PropInfo^.PropType)^.OrdType of
      otSByte: Result := ShortInt(Result);
      otSWord: Result := SmallInt(Result);
      otSLong: Result := LongInt(Result);
    end;
end;

procedure SetOrdProp(Instance: TObject; PropInfo: PPropInfo; const Value: Int64);
var
  Words: TWords;
begin
  Words := Default(TWords);
  Words[0] := Value;
  Store(Instance, PropInfo, Ordinals, Words);
end;

type
  TAnyReal = record
    case TFloatType of
      ftSingle: (AsSingle: Single);
      ftDouble: (AsDouble: Double);
      ftExtended: (AsExtended: Extended);
      ftComp: (AsComp: Comp);
      ftCurr: (AsCurrency: Currency);
  end;

function GetFloatProp(Instance: TObject; PropInfo: PPropInfo): Extended;
var
  Any: TAnyReal;
begin
  Fetch(Instance, PropInfo, [tkFloat], Any);
  case GetTypeData(PropInfo^.PropType)^.FloatType of
    ftSingle: Result := Any.AsSingle;
    ftDouble: Result := Any.AsDouble;
    ftExtended: Result := Any.AsExtended;
    ftComp: Result := Any.AsComp;
    ftCurr: Result := Any.AsCurrency;
  end;
end;

procedure SetFloatProp(Instance: TObject; PropInfo: PPropInfo; const Value: Extended);
var
  Any: TAnyReal;
begin
  case GetTypeData(PropInfo^.PropType)^.FloatType of
    ftSingle: Any.AsSingle := Value;
    ftDouble: Any.AsDouble := Value;
    ftExtended: Any.AsExtended := Value;
    ftComp: Any.AsComp := Value;
    ftCurr: Any.AsCurrency := Value;
  end;
  Store(Instance, PropInfo, [tkFloat], Any);
end;

function GetStrProp(Instance: TObject; PropInfo: PPropInfo): AnsiString;
var
  Short: ShortString;
begin
  case PropInfo^.PropType^.Kind of
    tkSString: begin Fetch(Instance, PropInfo, [tkSString], Short); Result := Short end;
    tkWString, tkUString: Result := AnsiString(GetUnicodeStrProp(Instance, PropInfo));
  else
    Fetch(Instance, PropInfo, [tkAString], Result);
  end;
end;

procedure SetStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: AnsiString);
var
  Short: ShortString;
begin
  case PropInfo^.PropType^.Kind of
    tkSString: begin Short := Copy(Value, 1, GetTypeData(PropInfo^.PropType)^.MaxLength); Store(Instance, PropInfo, [tkSString], Short) end;
    tkWString, tkUString: SetUnicodeStrProp(Instance, PropInfo, UnicodeString(Value));
  else
    Store(Instance, PropInfo, [tkAString], Value);
  end;
end;

function GetUnicodeStrProp(Instance: TObject; PropInfo: PPropInfo): UnicodeString;
begin
  if PropInfo^.PropType^.Kind in [tkWString, tkUString] then Fetch(Instance, PropInfo, tkAny, Result)
  else Result := UnicodeString(GetStrProp(Instance, PropInfo));
end;

procedure SetUnicodeStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: UnicodeString);
begin
  if PropInfo^.PropType^.Kind in [tkWString, tkUString] then Store(Instance, PropInfo, tkAny, Value)
  else SetStrProp(Instance, PropInfo, AnsiString(Value));
end;

function GetObjectProp(Instance: TObject; PropInfo: PPropInfo; MinClass: TClass): TObject;
begin
  Fetch(Instance, PropInfo, [tkClass], Result);
  if (MinClass <> nil) and not (Result is MinClass) then Result := nil;
end;

procedure SetEnumProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
begin
  if GetEnumValue(PropInfo^.PropType, Value) < 0 then raise EPropertyError.Create('Unknown enumeration value: "' + Value + '"');
  SetOrdProp(Instance, PropInfo, GetEnumValue(PropInfo^.PropType, Value));
end;

function GetSetProp(Instance: TObject; PropInfo: PPropInfo; Brackets: Boolean): string;
var
  Words: TWords;
begin
  Fetch(Instance, PropInfo, [tkSet], Words);
  Result := SetToString(PropInfo, @Words, Brackets);
end;

procedure SetSetProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
var
  Words: TWords;
begin
  Expect(PropInfo, [tkSet]);
  StringToSet(PropInfo, Value, @Words);
  Store(Instance, PropInfo, [tkSet], Words);
end;

{ The array is not counted, so it lasts only as long as the instance keeps it. }
function GetDynArrayProp(Instance: TObject; PropInfo: PPropInfo): Pointer;
var
  Counted: Pointer;
begin
  Counted := nil;
  Fetch(Instance, PropInfo, [tkDynArray], Counted);
  Result := Counted;
  FinalizeArray(@Counted, PropInfo^.PropType, 1);
end;

procedure SetDynArrayProp(Instance: TObject; PropInfo: PPropInfo; const Value: Pointer); begin Store(Instance, PropInfo, [tkDynArray], Value) end;
function GetInt64Prop(Instance: TObject; PropInfo: PPropInfo): Int64; begin Result := GetOrdProp(Instance, PropInfo) end;
procedure SetInt64Prop(Instance: TObject; PropInfo: PPropInfo; const Value: Int64); begin SetOrdProp(Instance, PropInfo, Value) end;
function GetWideStrProp(Instance: TObject; PropInfo: PPropInfo): WideString; begin Result := GetUnicodeStrProp(Instance, PropInfo) end;
procedure SetWideStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: WideString); begin SetUnicodeStrProp(Instance, PropInfo, Value) end;
function GetEnumProp(Instance: TObject; PropInfo: PPropInfo): string; begin Result := GetEnumName(PropInfo^.PropType, GetOrdProp(Instance, PropInfo)) end;
procedure SetObjectProp(Instance: TObject; PropInfo: PPropInfo; const Value: TObject); begin Store(Instance, PropInfo, [tkClass], Value) end;
function GetInterfaceProp(Instance: TObject; PropInfo: PPropInfo): IInterface; begin Fetch(Instance, PropInfo, [tkInterface], Result) end;
procedure SetInterfaceProp(Instance: TObject; PropInfo: PPropInfo; const Value: IInterface); begin Store(Instance, PropInfo, [tkInterface], Value) end;
function GetMethodProp(Instance: TObject; PropInfo: PPropInfo): TMethod; begin Fetch(Instance, PropInfo, [tkMethod], Result) end;
procedure SetMethodProp(Instance: TObject; PropInfo: PPropInfo; const Value: TMethod); begin Store(Instance, PropInfo, [tkMethod], Value) end;

function GetOrdProp(Instance: TObject; const PropName: string): Int64; begin Result := GetOrdProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetOrdProp(Instance: TObject; const PropName: string; const Value: Int64); begin SetOrdProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetInt64Prop(Instance: TObject; const PropName: string): Int64; begin Result := GetInt64Prop(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetInt64Prop(Instance: TObject; const PropName: string; const Value: Int64); begin SetInt64Prop(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetFloatProp(Instance: TObject; const PropName: string): Extended; begin Result := GetFloatProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetFloatProp(Instance: TObject; const PropName: string; const Value: Extended); begin SetFloatProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetStrProp(Instance: TObject; const PropName: string): AnsiString; begin Result := GetStrProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetStrProp(Instance: TObject; const PropName: string; const Value: AnsiString); begin SetStrProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetWideStrProp(Instance: TObject; const PropName: string): WideString; begin Result := GetWideStrProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetWideStrProp(Instance: TObject; const PropName: string; const Value: WideString); begin SetWideStrProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetUnicodeStrProp(Instance: TObject; const PropName: string): UnicodeString; begin Result := GetUnicodeStrProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetUnicodeStrProp(Instance: TObject; const PropName: string; const Value: UnicodeString); begin SetUnicodeStrProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetEnumProp(Instance: TObject; const PropName: string): string; begin Result := GetEnumProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetEnumProp(Instance: TObject; const PropName: string; const Value: string); begin SetEnumProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetSetProp(Instance: TObject; const PropName: string; Brackets: Boolean): string; begin Result := GetSetProp(Instance, FindPropInfo(Instance, PropName), Brackets) end;
procedure SetSetProp(Instance: TObject; const PropName: string; const Value: string); begin SetSetProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetObjectProp(Instance: TObject; const PropName: string; MinClass: TClass): TObject; begin Result := GetObjectProp(Instance, FindPropInfo(Instance, PropName), MinClass) end;
procedure SetObjectProp(Instance: TObject; const PropName: string; const Value: TObject); begin SetObjectProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetInterfaceProp(Instance: TObject; const PropName: string): IInterface; begin Result := GetInterfaceProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetInterfaceProp(Instance: TObject; const PropName: string; const Value: IInterface); begin SetInterfaceProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetMethodProp(Instance: TObject; const PropName: string): TMethod; begin Result := GetMethodProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetMethodProp(Instance: TObject; const PropName: string; const Value: TMethod); begin SetMethodProp(Instance, FindPropInfo(Instance, PropName), Value) end;
function GetDynArrayProp(Instance: TObject; const PropName: string): Pointer; begin Result := GetDynArrayProp(Instance, FindPropInfo(Instance, PropName)) end;
procedure SetDynArrayProp(Instance: TObject; const PropName: string; const Value: Pointer); begin SetDynArrayProp(Instance, FindPropInfo(Instance, PropName), Value) end;

function GetRawByteStrProp(Instance: TObject; PropInfo: PPropInfo): RawByteString; begin Result := GetStrProp(Instance, PropInfo) end;
function GetRawByteStrProp(Instance: TObject; const PropName: string): RawByteString; begin Result := GetStrProp(Instance, PropName) end;
procedure SetRawByteStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: RawByteString); begin SetStrProp(Instance, PropInfo, Value) end;
procedure SetRawByteStrProp(Instance: TObject; const PropName: string; const Value: RawByteString); begin SetStrProp(Instance, PropName, Value) end;
function GetRawInterfaceProp(Instance: TObject; PropInfo: PPropInfo): Pointer; begin Result := Pointer(GetOrdProp(Instance, PropInfo)) end;
function GetRawInterfaceProp(Instance: TObject; const PropName: string): Pointer; begin Result := Pointer(GetOrdProp(Instance, PropName)) end;
procedure SetRawInterfaceProp(Instance: TObject; PropInfo: PPropInfo; const Value: Pointer); begin SetOrdProp(Instance, PropInfo, PtrInt(Value)) end;
procedure SetRawInterfaceProp(Instance: TObject; const PropName: string; const Value: Pointer); begin SetOrdProp(Instance, PropName, PtrInt(Value)) end;
