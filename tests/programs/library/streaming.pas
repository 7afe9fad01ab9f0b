{ test: flags --checks all; no leaks }
{$mode objfpc}{$H+}
uses SysUtils, Classes;

type
  TSide = (Left, Right);
  TSides = set of TSide;
  TEntry = class(TCollectionItem)
  private
    FWeight: Int64;
  published
    property Weight: Int64 read FWeight write FWeight;
  end;

  TPart = class(TComponent)
  private
    FSize: LongInt; FRatio: Double; FCaption: string; FSides: TSides; FSide: TSide; FOn: Boolean; FPeer: TComponent;
    FLines: TStrings; FEntries: TCollection; FOnUse: TNotifyEvent; FAny: Variant;
    procedure SetLines(Value: TStrings);
    procedure SetEntries(Value: TCollection);
    procedure ReadRaw(Stream: TStream);
    procedure WriteRaw(Stream: TStream);
  protected
    procedure DefineProperties(Filer: TFiler); override;
    procedure Loaded; override;
  public
    Raw: Word;
    constructor Create(AOwner: TComponent); override;
    destructor Destroy; override;
  published
    property Size: LongInt read FSize write FSize default 0;
    property Ratio: Double read FRatio write FRatio;
    property Caption: string read FCaption write FCaption;
    property Sides: TSides read FSides write FSides default [];
    property Side: TSide read FSide write FSide;
    property IsOn: Boolean read FOn write FOn default False;
    property Peer: TComponent read FPeer write FPeer;
    property Lines: TStrings read FLines write SetLines;
    property Entries: TCollection read FEntries write SetEntries;
    property Any: Variant read FAny write FAny;
    property OnUse: TNotifyEvent read FOnUse write FOnUse;
  end;

  TWhole = class(TComponent)
  protected
    procedure GetChildren(Proc: TGetChildProc; Root: TComponent); override;
  published
    One: TPart;
    procedure Used(Sender: TObject);
  end;

  TWatcher = class(TObject, IFPObserver)
    procedure FPOObservedChanged(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
  end;

  { It overrides only the older Seek. }
  TZeros = class(TStream)
    function Seek(Offset: LongInt; Origin: Word): LongInt; override;
  end;

function TZeros.Seek(Offset: LongInt; Origin: Word): LongInt; begin Result := Offset + 100 * Origin end;
procedure TWatcher.FPOObservedChanged(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer); begin Write(Operation, ' ') end;
constructor TPart.Create(AOwner: TComponent); begin inherited; FLines := TStringList.Create; FEntries := TCollection.Create(TEntry) end;
destructor TPart.Destroy; begin FLines.Free; FEntries.Free; inherited end;
procedure TPart.SetLines(Value: TStrings); begin FLines.Assign(Value) end;
procedure TPart.SetEntries(Value: TCollection); begin FEntries.Assign(Value) end;
procedure TPart.ReadRaw(Stream: TStream); begin Raw := Stream.ReadWord end;
procedure TPart.WriteRaw(Stream: TStream); begin Stream.WriteWord(Raw) end;
procedure TPart.DefineProperties(Filer: TFiler); begin inherited; Filer.DefineBinaryProperty('Raw', @ReadRaw, @WriteRaw, Raw <> 0) end;
procedure TPart.Loaded; begin inherited; WriteLn('loaded ', Name) end;
procedure TWhole.Used(Sender: TObject); begin WriteLn('used') end;

procedure TWhole.GetChildren(Proc: TGetChildProc; Root: TComponent);
var
  Child: TComponent;
begin
  for Child in Self do Proc(Child);
end;

function AsText(Root, Ancestor: TComponent): string;
var
  Binary: TMemoryStream; Text: TStringStream;
begin
  Binary := TMemoryStream.Create; Text := TStringStream.Create('');
  Binary.WriteDescendent(Root, Ancestor); Binary.Position := 0;
  ObjectBinaryToText(Binary, Text);
  Result := Text.DataString + IntToStr(Binary.Size);
  Binary.Free; Text.Free;
end;

function FromText(const S: string): TWhole;
var
  Binary: TMemoryStream; Text: TStringStream;
begin
  Binary := TMemoryStream.Create; Text := TStringStream.Create(S);
  try
    ObjectTextToBinary(Text, Binary); Binary.Position := 0;
    Result := Binary.ReadComponent(nil) as TWhole;
  finally
    Binary.Free; Text.Free;
  end;
end;

procedure Components;
var
  Whole, Twin: TWhole; Other: TPart;
begin
  RegisterClass(TWhole);
  Whole := TWhole.Create(nil); Whole.Name := 'Whole';
  TPart.Create(Whole).Name := 'One';
  Other := TPart.Create(Whole); Other.Name := 'Other'; Other.Peer := Whole; Other.Tag := 70000;
  with Whole.One do
  begin
    Size := -300; Ratio := 1.5; Caption := 'it''s'#10'here'; Sides := [Left, Right]; Side := Right; IsOn := True; Peer := Other;
    Lines.CommaText := 'a,b'; TEntry(Entries.Add).Weight := 1 shl 40; Entries.Add; Any := 12; OnUse := @Whole.Used; Raw := $ABCD;
  end;
  WriteLn(AsText(Whole, nil));
  Twin := FromText(AsText(Whole, nil));
  WriteLn(AsText(Twin, nil) = AsText(Whole, nil), Twin.One.Peer.Name);
  Twin.One.OnUse(nil); Twin.One.Size := 5; Whole.One.Any := Unassigned; Twin.One.Any := Unassigned;
  Other.Peer := nil; TPart(Twin.One.Peer).Peer := nil;
  WriteLn(AsText(Twin, Whole));
  Twin.Free; Whole.Free;
  try FromText('object W: TWhole Colour = 1 end') except on E: EReadError do WriteLn(E.Message) end;
  try FromText('object W: TWhole object X: TNone end end') except on E: EClassNotFound do WriteLn(E.Message) end;
  try FromText('object W: TWhole Tag = end') except on E: EParserError do WriteLn(E.ClassName) end;
end;

procedure Others;
var
  List: IInterfaceList; Item: IUnknown; Watcher: TWatcher; Lines: TStringList; Text: TStringStream; Zeros: TStream;
begin
  List := TInterfaceList.Create; Item := TInterfacedObject.Create;
  List.Add(Item); List.Insert(0, TInterfacedObject.Create); List.Add(Item); List.Delete(0);
  WriteLn(List.Count, List.IndexOf(Item), List.Remove(Item), List.Last = Item);
  Watcher := TWatcher.Create; Lines := TStringList.Create; Lines.FPOAttachObserver(Watcher);
  Text := TStringStream.Create(#$FF#$FE'h'#0'i'#0);
  Lines.LoadFromStream(Text); Lines.FPODetachObserver(Watcher); Text.Size := 0; Lines.SaveToStream(Text);
  WriteLn(Lines[0], Text.Size, ' ', Lines.Encoding.CodePage);
  Text.Free; Lines.Free; Watcher.Free;
  Text := TStringStream.Create('ab', TEncoding.Unicode); WriteLn(Text.Size, Text.DataString); Text.Free;
  Zeros := TZeros.Create; WriteLn(Zeros.Size, ' ', Zeros.Seek(Int64(3), soCurrent)); Zeros.Free;
end;

begin
  Components;
  Others;
end.
