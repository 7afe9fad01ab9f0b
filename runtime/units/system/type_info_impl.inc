{ What classes tell of themselves. The compiler fills these records only if the program reaches ClassInfoOf. }

type
  TMemberKind = (IsField, IsMethod, IsNumberedMessage, IsNamedMessage);
  PMember = ^TMember;
  TMember = record
    Name: AnsiString;
    Kind: TMemberKind;
    { A field's offset, or a message's number. }
    Number: Int64;
    { A method's, or a field's class. }
    Code: Pointer;
  end;
  PClassInfo = ^TClassInfo;
  TClassInfo = record
    Description: Pointer;
    UnitName: AnsiString;
    Members: array of TMember;
    OwnMethods: Pointer;
  end;

function ClassInfoOf(Kind: TClass): PClassInfo; begin Result := PClassTable(Kind)^.Info end;

function FindMember(Owner: TClass; Kind: TMemberKind; const Name: ShortString; Number: Int64): PMember;
var
  I: SizeInt;
begin
  for I := 0 to High(ClassInfoOf(Owner)^.Members) do
  begin
    Result := @ClassInfoOf(Owner)^.Members[I];
    if Result^.Kind = Kind then
      case Kind of
        IsNumberedMessage: if LongWord(Result^.Number) = Number then Exit;
        IsNamedMessage: if Result^.Name = Name then Exit;
      else
        if UpCase(Result^.Name) = UpCase(Name) then Exit;
      end;
  end;
  Result := nil;
end;

class function TObject.ClassInfo: Pointer; begin Result := ClassInfoOf(Self)^.Description end;
class function TObject.UnitName: AnsiString; begin Result := ClassInfoOf(Self)^.UnitName end;
class function TObject.QualifiedClassName: AnsiString; begin Result := UnitName + '.' + ClassName end;

function TVmt.GetParent: PVmt; begin Result := PVmt(ParentOf(TClass(@Self))) end;
function TVmt.GetMethodTable: Pointer; begin Result := ClassInfoOf(TClass(@Self))^.OwnMethods end;
function TVmt.GetTypeInfo: Pointer; begin Result := ClassInfoOf(TClass(@Self))^.Description end;

class function TObject.MethodAddress(const Name: ShortString): Pointer;
begin
  Result := FindMember(Self, IsMethod, Name, 0);
  if Result <> nil then Result := PMember(Result)^.Code;
end;

class function TObject.MethodName(Address: Pointer): ShortString;
var
  Member: TMember;
begin
  for Member in ClassInfoOf(Self)^.Members do
    if (Member.Kind = IsMethod) and (Member.Code = Address) then Exit(Member.Name);
  Result := '';
end;

function TObject.FieldAddress(const Name: ShortString): Pointer;
begin
  Result := FindMember(ClassType, IsField, Name, 0);
  if Result <> nil then Result := Pointer(Self) + PMember(Result)^.Number;
end;

function PublishedFieldClass(Owner: TClass; const Name: AnsiString): TClass;
var
  Member: TMember;
begin
  for Member in ClassInfoOf(Owner)^.Members do
    if (Member.Kind = IsField) and (Member.Code <> nil) and TClass(Member.Code).ClassNameIs(Name) then Exit(TClass(Member.Code));
  Result := nil;
end;

function Handles(Member: PMember; Instance: TObject; var Message): Boolean;
type
  THandler = procedure(Instance: TObject; var Message);
begin
  Result := Member <> nil;
  if Result then THandler(Member^.Code)(Instance, Message);
end;

procedure TObject.Dispatch(var Message);
begin
  if not Handles(FindMember(ClassType, IsNumberedMessage, '', LongWord(Message)), Self, Message) then DefaultHandler(Message);
end;

procedure TObject.DispatchStr(var Message);
begin
  if not Handles(FindMember(ClassType, IsNamedMessage, ShortString(Message), 0), Self, Message) then DefaultHandlerStr(Message);
end;

procedure TObject.DefaultHandler(var Message); begin end;
procedure TObject.DefaultHandlerStr(var Message); begin end;

type
  { The start of a type's data, which follow its kind and name. Only a managed type has the routines. }
  PTypeStart = ^TTypeStart;
  TTypeStart = record
    Size: SizeInt;
    Visit: array[Boolean] of procedure(Value: Pointer);
    Element: PByte;
    Assign: procedure(Source, Dest: Pointer);
  end;

function StartOf(Info: PByte): PTypeStart; begin Result := Pointer(Info + (Info[1] + 9) and not 7) end;

procedure VisitValues(First: PByte; Info: PByte; Count: SizeInt; IsEnd: Boolean);
var
  I: SizeInt;
begin
  with StartOf(Info)^ do
    if Assigned(Visit[IsEnd]) then
      for I := 0 to Count - 1 do Visit[IsEnd](First + I * Size);
end;

procedure InitializeArray(First, Info: Pointer; Count: SizeInt); begin VisitValues(First, Info, Count, False) end;
procedure FinalizeArray(First, Info: Pointer; Count: SizeInt); begin VisitValues(First, Info, Count, True) end;

procedure CopyArray(Dest, Source, Info: Pointer; Count: SizeInt);
var
  I: SizeInt;
begin
  with StartOf(Info)^ do
    if not Assigned(Visit[True]) then Move(Source^, Dest^, Count * Size)
    else for I := 0 to Count - 1 do Assign(Source + I * Size, Dest + I * Size);
end;

function DynArraySize(Elements: Pointer): SizeInt; begin if Elements = nil then Result := 0 else Result := PSizeInt(Elements)[-1] end;
procedure DynArrayClear(var Elements: Pointer; Info: Pointer); begin FinalizeArray(@Elements, Info, 1) end;

{ The new array is made as one of bytes, and then told its true length. }
procedure DynArraySetLength(var Elements: Pointer; Info: Pointer; Dimensions: SizeInt; Lengths: PSizeInt);
var
  Bytes: array of Byte;
  Element: Pointer;
  I: SizeInt;
begin
  Element := StartOf(Info)^.Element;
  SetLength(Bytes, Lengths^ * StartOf(Element)^.Size);
  if Bytes <> nil then PSizeInt(Bytes)[-1] := Lengths^;
  if Lengths^ < DynArraySize(Elements) then I := Lengths^ else I := DynArraySize(Elements);
  CopyArray(Pointer(Bytes), Elements, Element, I);
  DynArrayClear(Elements, Info);
  Elements := Pointer(Bytes);
  Pointer(Bytes) := nil;
  if Dimensions > 1 then
    for I := 0 to Lengths^ - 1 do DynArraySetLength(PPointer(Elements)[I], Element, Dimensions - 1, Lengths + 1);
end;
