{ Type information: the names of enumerations, and the published properties of classes.
  The compiler writes the records below, by the offsets in src/sema/type_info. }
unit TypInfo;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses SysUtils, SysWide, SysVariants;

type
  TTypeKind = System.TTypeKind;
  TTypeKinds = set of TTypeKind;
  TOrdType = (otSByte, otUByte, otSWord, otUWord, otSLong, otULong, otSQWord, otUQWord);
  TFloatType = (ftSingle, ftDouble, ftExtended, ftComp, ftCurr);

  TMethodKind = (mkProcedure, mkFunction, mkConstructor, mkDestructor, mkClassProcedure, mkClassFunction, mkClassConstructor,
    mkClassDestructor, mkOperatorOverload);
  TParamFlag = (pfVar, pfConst, pfArray, pfAddress, pfReference, pfOut, pfConstRef, pfHidden, pfHigh, pfSelf, pfVmt, pfResult);
  TParamFlags = set of TParamFlag;
  TIntfFlag = (ifHasGuid, ifDispInterface, ifDispatch, ifHasStrGUID);
  TIntfFlags = set of TIntfFlag;
  TIntfFlagsBase = TIntfFlags;
  TCallConv = (ccReg, ccCdecl, ccPascal, ccStdCall, ccSafeCall, ccCppdecl, ccFar16, ccOldFPCCall, ccInternProc, ccSysCall,
    ccSoftFloat, ccMWPascal);
  ShortStringBase = ShortString;

  PPTypeInfo = ^PTypeInfo;
  PTypeInfo = ^TTypeInfo;
  TTypeInfo = record
    Kind: TTypeKind;
    Name: ShortString;
  end;

  PPropInfo = ^TPropInfo;
  TPropInfo = record
    PropType: PTypeInfo;
    { The variable has the property's type, or for StoredProc is a Boolean. }
    GetProc, SetProc, StoredProc: procedure(Instance: TObject; var Value);
    Index, Default, NameIndex: LongInt;
    IsNeverStored: Boolean;
    Name: AnsiString;
  end;
  PPropList = ^TPropList;
  TPropList = array[0..65535] of PPropInfo;

  { An array of arrays counts as one of several dimensions. }
  TArrayTypeData = record
    Size, ElCount: SizeInt;
    ElType: PTypeInfo;
    DimCount: Byte;
    Dims: array[Byte] of PTypeInfo;
  end;

  { A field that does not suit the kind is zero. }
  PTypeData = ^TTypeData;
  TTypeData = record
  private
    FSize: SizeInt;
    FInitialize, FFinalize: Pointer;
    FRelated: PTypeInfo;
    function GetElementSize: PtrUInt;
    function GetManagedElement: PTypeInfo;
    function GetCodePage: Word;
  public
    ClassType: TClass;
    Properties: array of TPropInfo;
    MinInt64Value, MaxInt64Value: Int64;
    GUID: TGuid;
    OrdType: TOrdType;
    FloatType: TFloatType;
    MinValue, MaxValue, PropCount, MaxLength: LongInt;
    { The first of an enumeration's names. The others follow it, and then an empty one. }
    NameList: ShortString;
    function ArrayData: TArrayTypeData;
    function MinQWordValue: QWord;
    function MaxQWordValue: QWord;
    property UnitName: ShortString read NameList;
    property IntfUnit: ShortString read NameList;
    property SetSize: SizeInt read FSize;
    property RecSize: SizeInt read FSize;
    property ElSize: PtrUInt read GetElementSize;
    property BaseType: PTypeInfo read FRelated;
    property CompType: PTypeInfo read FRelated;
    property ElType2: PTypeInfo read FRelated;
    property RefType: PTypeInfo read FRelated;
    property InstanceType: PTypeInfo read FRelated;
    property ParentInfo: PTypeInfo read FRelated;
    property IntfParent: PTypeInfo read FRelated;
    property RawIntfParent: PTypeInfo read FRelated;
    property RawIntfUnit: ShortString read NameList;
    { Nil unless the elements are managed. }
    property ElType: PTypeInfo read GetManagedElement;
    property CodePage: Word read GetCodePage;
  end;

  EPropertyError = class(Exception);
  EPropertyConvertError = class(Exception);

const
  tkString = tkSString;
  tkProcedure = tkProcVar;
  DotSep = '.';
  tkAny = [Low(TTypeKind)..High(TTypeKind)];
  tkMethods = [tkMethod];
  tkProperties = tkAny - tkMethods - [tkUnknown];
  BooleanIdents: array[Boolean] of string = ('False', 'True');

function GetTypeData(Info: PTypeInfo): PTypeData;
function GetEnumName(Info: PTypeInfo; Value: Integer): string;
function GetEnumValue(Info: PTypeInfo; const Name: string): Integer;
function GetEnumNameCount(Info: PTypeInfo): SizeInt;
{ Gives the items from First on further names, which GetEnumValue then knows. }
procedure AddEnumElementAliases(Info: PTypeInfo; const Names: array of string; First: Integer = 0);
procedure RemoveEnumElementAliases(Info: PTypeInfo);
function GetEnumeratedAliasValue(Info: PTypeInfo; const Name: string): Integer;
function DerefTypeInfoPtr(Info: PPTypeInfo): PTypeInfo;
function SetToString(Info: PTypeInfo; Value: Pointer; Brackets: Boolean = False): string;
function SetToString(Info: PTypeInfo; Value: LongInt; Brackets: Boolean = False): string;
function SetToString(PropInfo: PPropInfo; Value: Pointer; Brackets: Boolean = False): string;
function SetToString(PropInfo: PPropInfo; Value: LongInt; Brackets: Boolean = False): string;
procedure StringToSet(Info: PTypeInfo; const Value: string; Target: Pointer);
function StringToSet(Info: PTypeInfo; const Value: string): LongInt;
procedure StringToSet(PropInfo: PPropInfo; const Value: string; Target: Pointer);
function StringToSet(PropInfo: PPropInfo; const Value: string): LongInt;
function GetPropInfo(Info: PTypeInfo; const PropName: string; Kinds: TTypeKinds = []): PPropInfo;
function GetPropInfo(AClass: TClass; const PropName: string; Kinds: TTypeKinds = []): PPropInfo;
function GetPropInfo(Instance: TObject; const PropName: string; Kinds: TTypeKinds = []): PPropInfo;
function FindPropInfo(AClass: TClass; const PropName: string; Kinds: TTypeKinds = []): PPropInfo;
function FindPropInfo(Instance: TObject; const PropName: string; Kinds: TTypeKinds = []): PPropInfo;
function GetPropList(Info: PTypeInfo; Kinds: TTypeKinds; List: PPropList; Sorted: Boolean = True): LongInt;
procedure GetPropInfos(Info: PTypeInfo; List: PPropList);
function GetPropList(Info: PTypeInfo; out List: PPropList): SizeInt;
function GetPropList(AClass: TClass; out List: PPropList): Integer;
function GetPropList(Instance: TObject; out List: PPropList): Integer;
function IsReadableProp(PropInfo: PPropInfo): Boolean;
function IsWriteableProp(PropInfo: PPropInfo): Boolean;
function IsStoredProp(Instance: TObject; PropInfo: PPropInfo): Boolean;
function IsStoredProp(Instance: TObject; const PropName: string): Boolean;
function IsPublishedProp(Instance: TObject; const PropName: string): Boolean;
function PropType(Instance: TObject; const PropName: string): TTypeKind;
function PropIsType(Instance: TObject; const PropName: string; Kind: TTypeKind): Boolean;
function GetObjectPropClass(Instance: TObject; const PropName: string): TClass;
function IsPublishedProp(AClass: TClass; const PropName: string): Boolean;
function PropType(AClass: TClass; const PropName: string): TTypeKind;
function PropIsType(AClass: TClass; const PropName: string; Kind: TTypeKind): Boolean;
function GetObjectPropClass(AClass: TClass; const PropName: string): TClass;

{$I typinfo/properties.inc}

implementation

uses Variants;

function TTypeData.GetElementSize: PtrUInt; begin Result := GetTypeData(FRelated)^.FSize end;
function TTypeData.GetCodePage: Word; begin Result := MaxLength end;
function TTypeData.GetManagedElement: PTypeInfo; begin if GetTypeData(FRelated)^.FFinalize = nil then Result := nil else Result := FRelated end;
function DerefTypeInfoPtr(Info: PPTypeInfo): PTypeInfo; begin if Info = nil then Result := nil else Result := Info^ end;

{ An array keeps the type of its index where an interface has its GUID. }
function TTypeData.ArrayData: TArrayTypeData;
var
  Row: PTypeData;
begin
  Result := Default(TArrayTypeData);
  Result.Size := FSize;
  Result.ElCount := 1;
  Row := @Self;
  repeat
    Result.Dims[Result.DimCount] := PPTypeInfo(@Row^.GUID)^;
    with GetTypeData(Result.Dims[Result.DimCount])^ do Result.ElCount := Result.ElCount * (MaxInt64Value - MinInt64Value + 1);
    Inc(Result.DimCount);
    Result.ElType := Row^.FRelated;
    Row := GetTypeData(Result.ElType);
  until Result.ElType^.Kind <> tkArray;
end;

var
  Aliases: array of record Info: PTypeInfo; Name: string; Value: Integer end;

procedure AddEnumElementAliases(Info: PTypeInfo; const Names: array of string; First: Integer);
var
  I: Integer;
begin
  if (Info^.Kind <> tkEnumeration) or (First < GetTypeData(Info)^.MinValue) or (First + High(Names) > GetTypeData(Info)^.MaxValue)
    then raise EArgumentException.Create('These names do not fit the items of ' + Info^.Name);
  for I := 0 to High(Names) do
  begin
    SetLength(Aliases, Length(Aliases) + 1);
    Aliases[High(Aliases)].Info := Info;
    Aliases[High(Aliases)].Name := Names[I];
    Aliases[High(Aliases)].Value := First + I;
  end;
end;

procedure RemoveEnumElementAliases(Info: PTypeInfo);
var
  I: Integer;
begin
  for I := High(Aliases) downto 0 do
    if Aliases[I].Info = Info then Delete(Aliases, I, 1);
end;

function GetEnumeratedAliasValue(Info: PTypeInfo; const Name: string): Integer;
var
  I: Integer;
begin
  for I := 0 to High(Aliases) do
    if (Aliases[I].Info = Info) and SameText(Aliases[I].Name, Name) then Exit(Aliases[I].Value);
  Result := -1;
end;

function TTypeData.MinQWordValue: QWord; begin Result := QWord(MinInt64Value) end;
function TTypeData.MaxQWordValue: QWord; begin Result := QWord(MaxInt64Value) end;

{ The value of the first name in NameList. }
function FirstValue(Info: PTypeInfo): Integer; begin if Info^.Kind = tkBool then Result := 0 else Result := GetTypeData(Info)^.MinValue end;

{ The member that a set's first bit stands for. A packed one leaves out the bytes that can hold none. }
function FirstBit(Info: PTypeInfo): Integer; begin Result := GetTypeData(Info)^.MinValue end;

function GetTypeData(Info: PTypeInfo): PTypeData; begin Result := Pointer(Info) + (Length(Info^.Name) + 9) and not 7 end;

function GetEnumName(Info: PTypeInfo; Value: Integer): string;
var
  Name: PShortString;
  Number: Integer;
begin
  if Info^.Kind = tkBool then Value := Ord(Value <> 0);
  Name := @GetTypeData(Info)^.NameList;
  Number := FirstValue(Info);
  while (Number <> Value) and (Name^ <> '') do
  begin
    Name := Pointer(Name) + Length(Name^) + 1;
    Inc(Number);
  end;
  Result := Name^;
end;

function GetEnumValue(Info: PTypeInfo; const Name: string): Integer;
begin
  for Result := FirstValue(Info) to FirstValue(Info) + GetEnumNameCount(Info) - 1 do
    if SameText(GetEnumName(Info, Result), Name) then Exit;
  Result := GetEnumeratedAliasValue(Info, Name);
end;

function GetEnumNameCount(Info: PTypeInfo): SizeInt;
begin
  Result := 0;
  while GetEnumName(Info, FirstValue(Info) + Result) <> '' do
  begin
    Inc(Result);
    if (Info^.Kind = tkBool) and (Result = 2) then Exit;
  end;
end;

function SetToString(Info: PTypeInfo; Value: Pointer; Brackets: Boolean): string;
var
  Element: PTypeInfo;
  Member: Integer;
begin
  Element := GetTypeData(Info)^.CompType;
  for Member := GetTypeData(Element)^.MinValue to GetTypeData(Element)^.MaxValue do
    if Odd(PByte(Value)[(Member - FirstBit(Info)) div 8] shr (Member mod 8)) then
    begin
      if Result <> '' then Result := Result + ',';
      if Element^.Kind in [tkEnumeration, tkBool] then Result := Result + GetEnumName(Element, Member)
      else Result := Result + IntToStr(Member);
    end;
  if Brackets then Result := '[' + Result + ']';
end;

function SetToString(Info: PTypeInfo; Value: LongInt; Brackets: Boolean): string;
var
  Words: array[0..7] of LongInt;
begin
  FillChar(Words, SizeOf(Words), 0);
  Words[0] := Value;
  Result := SetToString(Info, @Words, Brackets);
end;

function SetToString(PropInfo: PPropInfo; Value: Pointer; Brackets: Boolean): string; begin Result := SetToString(PropInfo^.PropType, Value, Brackets) end;
function SetToString(PropInfo: PPropInfo; Value: LongInt; Brackets: Boolean): string; begin Result := SetToString(PropInfo^.PropType, Value, Brackets) end;

procedure StringToSet(Info: PTypeInfo; const Value: string; Target: Pointer);
var
  Element: PTypeInfo;
  Name: string;
  Member: Integer;
begin
  Element := GetTypeData(Info)^.CompType;
  FillChar(Target^, GetTypeData(Info)^.SetSize, 0);
  for Name in Value.Split(['[', ']', ',', ' '], ExcludeEmpty) do
  begin
    if Element^.Kind in [tkEnumeration, tkBool] then Member := GetEnumValue(Element, Name) else Member := StrToIntDef(Name, -1);
    if (Member < GetTypeData(Element)^.MinValue) or (Member > GetTypeData(Element)^.MaxValue) then
      raise EPropertyError.Create('Unknown enumeration value: "' + Name + '"');
    Dec(Member, FirstBit(Info));
    PByte(Target)[Member div 8] := PByte(Target)[Member div 8] or 1 shl (Member mod 8);
  end;
end;

function StringToSet(Info: PTypeInfo; const Value: string): LongInt;
var
  Words: array[0..7] of LongInt;
begin
  Words[0] := 0;
  StringToSet(Info, Value, @Words);
  Result := Words[0];
end;

procedure StringToSet(PropInfo: PPropInfo; const Value: string; Target: Pointer); begin StringToSet(PropInfo^.PropType, Value, Target) end;
function StringToSet(PropInfo: PPropInfo; const Value: string): LongInt; begin Result := StringToSet(PropInfo^.PropType, Value) end;

function GetPropInfo(Info: PTypeInfo; const PropName: string; Kinds: TTypeKinds): PPropInfo;
var
  I: Integer;
begin
  for I := 0 to GetTypeData(Info)^.PropCount - 1 do
  begin
    Result := @GetTypeData(Info)^.Properties[I];
    if SameText(Result^.Name, PropName) and ((Kinds = []) or (Result^.PropType^.Kind in Kinds)) then Exit;
  end;
  Result := nil;
end;

function GetPropInfo(AClass: TClass; const PropName: string; Kinds: TTypeKinds): PPropInfo; begin Result := GetPropInfo(PTypeInfo(AClass.ClassInfo), PropName, Kinds) end;
function GetPropInfo(Instance: TObject; const PropName: string; Kinds: TTypeKinds): PPropInfo; begin Result := GetPropInfo(Instance.ClassType, PropName, Kinds) end;

function FindPropInfo(AClass: TClass; const PropName: string; Kinds: TTypeKinds): PPropInfo;
begin
  Result := GetPropInfo(AClass, PropName, Kinds);
  if Result = nil then raise EPropertyError.Create('Unknown property: "' + PropName + '"');
end;

function FindPropInfo(Instance: TObject; const PropName: string; Kinds: TTypeKinds): PPropInfo; begin Result := FindPropInfo(Instance.ClassType, PropName, Kinds) end;

function GetPropList(Info: PTypeInfo; Kinds: TTypeKinds; List: PPropList; Sorted: Boolean): LongInt;
var
  Item: PPropInfo;
  I, Place: Integer;
begin
  Result := 0;
  for I := 0 to GetTypeData(Info)^.PropCount - 1 do
  begin
    Item := @GetTypeData(Info)^.Properties[I];
    if not (Item^.PropType^.Kind in Kinds) then Continue;
    Place := Result;
    Inc(Result);
    if List = nil then Continue;
    while Sorted and (Place > 0) and (List^[Place - 1]^.Name > Item^.Name) do
    begin
      List^[Place] := List^[Place - 1];
      Dec(Place);
    end;
    List^[Place] := Item;
  end;
end;

procedure GetPropInfos(Info: PTypeInfo; List: PPropList); begin GetPropList(Info, tkAny, List, False) end;

function GetPropList(Info: PTypeInfo; out List: PPropList): SizeInt;
begin
  Result := GetTypeData(Info)^.PropCount;
  if Result = 0 then List := nil else GetMem(List, Result * SizeOf(PPropInfo));
  GetPropInfos(Info, List);
end;

function GetPropList(AClass: TClass; out List: PPropList): Integer; begin Result := GetPropList(PTypeInfo(AClass.ClassInfo), List) end;
function GetPropList(Instance: TObject; out List: PPropList): Integer; begin Result := GetPropList(Instance.ClassType, List) end;
function IsReadableProp(PropInfo: PPropInfo): Boolean; begin Result := Assigned(PropInfo^.GetProc) end;
function IsWriteableProp(PropInfo: PPropInfo): Boolean; begin Result := Assigned(PropInfo^.SetProc) end;

function IsStoredProp(Instance: TObject; PropInfo: PPropInfo): Boolean;
begin
  Result := not PropInfo^.IsNeverStored;
  if Assigned(PropInfo^.StoredProc) then PropInfo^.StoredProc(Instance, Result);
end;

function IsStoredProp(Instance: TObject; const PropName: string): Boolean; begin Result := IsStoredProp(Instance, FindPropInfo(Instance, PropName)) end;
function IsPublishedProp(Instance: TObject; const PropName: string): Boolean; begin Result := GetPropInfo(Instance, PropName) <> nil end;
function PropType(Instance: TObject; const PropName: string): TTypeKind; begin Result := FindPropInfo(Instance, PropName)^.PropType^.Kind end;
function PropIsType(Instance: TObject; const PropName: string; Kind: TTypeKind): Boolean; begin Result := PropType(Instance, PropName) = Kind end;
function GetObjectPropClass(Instance: TObject; const PropName: string): TClass; begin Result := GetTypeData(FindPropInfo(Instance, PropName, [tkClass])^.PropType)^.ClassType end;
function IsPublishedProp(AClass: TClass; const PropName: string): Boolean; begin Result := GetPropInfo(AClass, PropName) <> nil end;
function PropType(AClass: TClass; const PropName: string): TTypeKind; begin Result := FindPropInfo(AClass, PropName)^.PropType^.Kind end;
function PropIsType(AClass: TClass; const PropName: string; Kind: TTypeKind): Boolean; begin Result := PropType(AClass, PropName) = Kind end;
function GetObjectPropClass(AClass: TClass; const PropName: string): TClass; begin Result := GetTypeData(FindPropInfo(AClass, PropName, [tkClass])^.PropType)^.ClassType end;

{$I typinfo/properties_impl.inc}
{$I typinfo/variants_impl.inc}

end.
