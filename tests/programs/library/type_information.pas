{ test: flags --checks all; no leaks }
program Described;
{$mode objfpc}{$H+}
uses SysUtils, Classes, TypInfo;
type
  TColour = (Red, Green, Blue);
  TCool = Green..Blue;
  TColours = set of TColour;
  TRow = array of Word;
  TNote = record Id: LongWord; Text: string end;
  TBase = class(TPersistent)
    Child: TPersistent;
    procedure Click(Sender: TObject);
  private
    FSize: SmallInt; FName: string; FShort: string[3]; FColour: TColour; FColours: TColours; FRatio: Single; FOnClick: TNotifyEvent;
    function GetPart(Index: Integer): Int64; virtual;
    function IsNamed: Boolean;
    procedure SetName(const Value: string);
    procedure First(var Note: TNote); message 1;
  public
    procedure DefaultHandler(var Message); override;
    property Hidden: Single read FRatio write FRatio;
  published
    property Size: SmallInt read FSize write FSize default -7;
    property Name: string read FName write SetName stored IsNamed;
    property Colour: TColour read FColour write FColour stored False;
    property Part: Int64 index 5 read GetPart;
  end;
  THeir = class(TBase)
  private
    function GetPart(Index: Integer): Int64; override;
    procedure Again(var Note: TNote); message 1;
    procedure Second(var Note: TNote); message 2;
    procedure Spoken(var Text); message 'hello';
  published
    property Hidden; property Size default 3;
    property Colours: TColours read FColours write FColours default [Blue];
    property OnClick: TNotifyEvent read FOnClick write FOnClick;
  end;
procedure TBase.Click(Sender: TObject); begin WriteLn('click ', FName) end;
function TBase.GetPart(Index: Integer): Int64; begin Result := Index end;
function THeir.GetPart(Index: Integer): Int64; begin Result := 100 * Index end;
function TBase.IsNamed: Boolean; begin Result := FName <> '' end;
procedure TBase.SetName(const Value: string); begin FName := Value + '!'; FShort := Value end;
procedure TBase.First(var Note: TNote); begin Write('first ', Note.Text, ' ') end;
procedure TBase.DefaultHandler(var Message); begin Write('default ') end;
procedure THeir.Again(var Note: TNote); begin Write('again '); inherited end;
procedure THeir.Second(var Note: TNote); begin Write('second '); inherited end;
procedure THeir.Spoken(var Text); begin Write('spoken ') end;
var Heir: THeir; List: PPropList; I: Integer; Method: TMethod; Note: TNote; Text: ShortString;
begin
  WriteLn(GetEnumName(TypeInfo(TColour), 2), GetEnumValue(TypeInfo(TCool), 'BLUE'), GetEnumValue(TypeInfo(TCool), 'pink'), GetEnumName(TypeInfo(Boolean), 1),
    GetEnumNameCount(TypeInfo(TColour)), GetTypeData(TypeInfo(TCool))^.MinValue, GetTypeData(TypeInfo(TCool))^.BaseType^.Name, TypeInfo(Integer) = TypeInfo(LongInt));
  WriteLn(SetToString(PTypeInfo(TypeInfo(TColours)), 5, True), StringToSet(PTypeInfo(TypeInfo(TColours)), '[Green, Blue]'), ' ',
    GetTypeData(TypeInfo(TRow))^.ElSize, GetTypeData(TypeInfo(TRow))^.ElType2^.Name, GetTypeData(TypeInfo(ShortInt))^.OrdType);
  Heir := THeir.Create;
  for I := 0 to GetPropList(Heir, List) - 1 do
    with List^[I]^ do WriteLn(Name, ': ', PropType^.Name, ' ', PropType^.Kind, ' ', NameIndex, ' ', Default, ' ', SetProc <> nil, IsStoredProp(Heir, List^[I]));
  FreeMem(List);
  SetOrdProp(Heir, 'size', -300); SetStrProp(Heir, 'Name', 'ada'); SetEnumProp(Heir, 'Colour', 'green');
  SetSetProp(Heir, 'Colours', 'Red,Blue'); SetFloatProp(Heir, 'Hidden', 0.25);
  WriteLn(GetOrdProp(Heir, 'Size'), GetStrProp(Heir, 'Name'), GetEnumProp(Heir, 'Colour'), GetSetProp(Heir, 'Colours', True),
    GetFloatProp(Heir, 'Hidden'):0:2, ' ', GetInt64Prop(Heir, 'Part'), IsStoredProp(Heir, 'Name'), IsPublishedProp(TBase, 'Hidden'));
  try GetOrdProp(Heir, 'Nothing') except on E: EPropertyError do WriteLn(E.Message) end;
  Method.Code := Heir.MethodAddress('click'); Method.Data := Heir; SetMethodProp(Heir, 'OnClick', Method); Heir.OnClick(nil);
  WriteLn(Heir.MethodName(Method.Code), Heir.FieldAddress('child') = @Heir.Child, Heir.MethodAddress('IsNamed') = nil, ' ',
    Heir.QualifiedClassName, ' ', TPersistent.UnitName, ' ', GetTypeData(Heir.ClassInfo)^.ParentInfo^.Name);
  Note.Text := 'note';
  for I := 1 to 3 do begin Note.Id := I; Heir.Dispatch(Note) end;
  Text := 'hello'; Heir.DispatchStr(Text); WriteLn;
  Heir.Free;
end.
