{ Bookkeeping for the errors of ISO 7185's Annex D. Only `-M iso --checks all` loads this unit, and
  only the compiler calls it.

  Each byte of the program's memory has a shadow byte in each of several planes, all zero at first.
  A variant part keeps its marks at the address of its variants, in the planes of its height. }
unit Iso7185;

{$mode objfpc}{$H-}{$I+}

interface

implementation

const
  { 1 where a variable has no value. }
  UndefinedPlane = 0;
  { At a dynamic variable, how many tags `new` was given. }
  TagCountPlane = 1;
  { At a file variable, 1 once the shadow of its buffer is up to date. }
  BufferPlane = 2;
  { Plus twice the height: the active variant. The plane after it has the one that `new` fixed. }
  VariantPlanes = 1;

  PageBits = 12;
  PageSize = 1 shl PageBits;
  BucketCount = 16384;

  { The kinds of reference, beside a variant part's height. }
  ToTarget = 0;
  ToBuffer = -1;

type
  PPage = ^TPage;
  TPage = record
    Number, Plane: Int64;
    Next: PPage;
    Marks: array[0..PageSize - 1] of Byte;
  end;

  TReference = record
    Address: Pointer;
    Kind: Int64;
  end;

var
  Buckets: array[0..BucketCount - 1] of PPage;
  Tallest: Int64;
  References: array of TReference;
  ReferenceCount: Int64;

procedure Fault(Code: Int64; const Cause: StringView); external name 'rt_fail'; outputs; noreturn;
procedure CheckPointer(Target: Pointer); external name 'rt_check_pointer'; outputs;
function TextBuffer(var F: Text): Pointer; external name 'rt_text_buffer'; writes; iocheck;
function FileBuffer(var F: TypedFile): Pointer; external name 'rt_record_buffer'; writes; iocheck;

procedure Violation(const Cause: StringView);
begin
  Fault(201, Cause);
end;

{ Nil for a page without marks, unless it is to be made. }
function Shadow(Address: Pointer; Plane: Int64; Make: Boolean): PByte;
var
  Number, Bucket: Int64;
  Page: PPage;
begin
  Number := Int64(Address) shr PageBits;
  Bucket := (Number + Plane * 4099) and (BucketCount - 1);
  Page := Buckets[Bucket];
  while (Page <> nil) and ((Page^.Number <> Number) or (Page^.Plane <> Plane)) do
    Page := Page^.Next;
  if Page = nil then
  begin
    if not Make then
      Exit(nil);
    Page := AllocMem(SizeOf(TPage));
    Page^.Number := Number;
    Page^.Plane := Plane;
    Page^.Next := Buckets[Bucket];
    Buckets[Bucket] := Page;
  end;
  Result := @Page^.Marks[Int64(Address) and (PageSize - 1)];
end;

function MarkAt(Address: Pointer; Plane: Int64): Byte;
var
  Mark: PByte;
begin
  Mark := Shadow(Address, Plane, False);
  if Mark = nil then Result := 0 else Result := Mark^;
end;

{ How much of Size bytes from Address lies on one page. }
function OnPage(Address: Pointer; Size: Int64): Int64;
begin
  Result := PageSize - (Int64(Address) and (PageSize - 1));
  if Size < Result then
    Result := Size;
end;

procedure SetMarks(Address: Pointer; Size, Plane: Int64; Value: Byte);
var
  Count: Int64;
  Marks: PByte;
begin
  while Size > 0 do
  begin
    Count := OnPage(Address, Size);
    Marks := Shadow(Address, Plane, Value <> 0);
    if Marks <> nil then
      FillChar(Marks^, Count, Value);
    Inc(Address, Count);
    Dec(Size, Count);
  end;
end;

procedure CopyMarks(Target, Source: Pointer; Size, Plane: Int64);
var
  Count: Int64;
  Marks: PByte;
begin
  while Size > 0 do
  begin
    Count := OnPage(Target, OnPage(Source, Size));
    Marks := Shadow(Source, Plane, False);
    if Marks = nil then
      SetMarks(Target, Count, Plane, 0)
    else
      Move(Marks^, Shadow(Target, Plane, True)^, Count);
    Inc(Target, Count);
    Inc(Source, Count);
    Dec(Size, Count);
  end;
end;

function ActivePlane(Height: Int64): Int64;
begin
  if Height > Tallest then
    Tallest := Height;
  Result := VariantPlanes + 2 * Height;
end;

function FixedPlane(Height: Int64): Int64;
begin
  Result := ActivePlane(Height) + 1;
end;

{ Values }

{ Forgets which variants are active in the parts lower than Height. }
procedure Renew(var Variable; Size, Height: Int64; Undefined: Byte);
var
  Lower: Int64;
begin
  SetMarks(@Variable, Size, UndefinedPlane, Undefined);
  for Lower := 1 to Height - 1 do
    SetMarks(@Variable, Size, ActivePlane(Lower), 0);
end;

procedure Undefine(const Variable; Size: Int64);
begin
  Renew((@Variable)^, Size, Tallest + 1, 1);
end;

procedure Define(const Variable; Size: Int64);
begin
  SetMarks(@Variable, Size, UndefinedPlane, 0);
end;

{ For a value that comes from where there is no shadow: a file, or the caller of a routine. }
procedure Receive(const Variable; Size: Int64);
begin
  Renew((@Variable)^, Size, Tallest + 1, 0);
end;

procedure CopyShadow(const Target, Source; Size: Int64);
var
  Height: Int64;
begin
  CopyMarks(@Target, @Source, Size, UndefinedPlane);
  for Height := 1 to Tallest do
    CopyMarks(@Target, @Source, Size, ActivePlane(Height));
end;

function IsDefined(const Variable): Boolean;
begin
  Result := MarkAt(@Variable, UndefinedPlane) = 0;
end;

{ An array or record will do if any part of it has a value. }
procedure RequireDefined(const Variable; Size: Int64; const Cause: StringView);
var
  Offset: Int64;
begin
  for Offset := 0 to Size - 1 do
    if IsDefined(PByte(@Variable)[Offset]) then
      Exit;
  if Size > 0 then
    Violation(Cause);
end;

procedure RequireAllDefined(const Variable; Size: Int64; const Cause: StringView);
var
  Offset: Int64;
begin
  for Offset := 0 to Size - 1 do
    if not IsDefined(PByte(@Variable)[Offset]) then
      Violation(Cause);
end;

{ References }

function CountReferences: Int64;
begin
  Result := ReferenceCount;
end;

procedure DropReferences(Count: Int64);
begin
  if Count < ReferenceCount then
    ReferenceCount := Count;
end;

procedure Refer(Address: Pointer; Kind: Int64);
begin
  if ReferenceCount = Length(References) then
    SetLength(References, 2 * ReferenceCount + 16);
  References[ReferenceCount].Address := Address;
  References[ReferenceCount].Kind := Kind;
  Inc(ReferenceCount);
end;

procedure RequireUnreferenced(Address: Pointer; Kind: Int64; const Change: StringView);
var
  Number: Int64;
begin
  for Number := 0 to ReferenceCount - 1 do
    if (References[Number].Address = Address) and (References[Number].Kind = Kind) then
      Violation(Change + ' while a `var` parameter or a `with` refers to it');
end;

procedure ReferToTarget(Target: Pointer);
begin
  Refer(Target, ToTarget);
end;

procedure ReferToBuffer(const F);
begin
  Refer(@F, ToBuffer);
end;

procedure ReferToVariant(const Variants; Height: Int64);
begin
  Refer(@Variants, Height);
end;

{ Variants, numbered from 1 }

function VariantMark(Number: Int64): Byte;
begin
  Result := (Number - 1) mod 255 + 1;
end;

procedure RequireTag(const Tag; const Field: StringView);
begin
  if not IsDefined(Tag) then
    Violation('`' + Field + '` is in a variant, and the tag field is undefined');
end;

procedure RequireVariant(Active, Wanted: Int64; const Field: StringView);
begin
  if Active <> Wanted then
    Violation('`' + Field + '` is in a variant that is not active');
end;

procedure RequireActive(const Variants; Height, Wanted: Int64; const Field: StringView);
begin
  if MarkAt(@Variants, ActivePlane(Height)) <> 0 then
    RequireVariant(MarkAt(@Variants, ActivePlane(Height)), VariantMark(Wanted), Field);
end;

procedure NoteActive(const Variants; Size, Height, Number: Int64);
begin
  if Size > 0 then
    SetMarks(@Variants, 1, ActivePlane(Height), VariantMark(Number));
end;

procedure Activate(const Variants; Size, Height, Number: Int64);
begin
  if (Size = 0) or (MarkAt(@Variants, ActivePlane(Height)) = VariantMark(Number)) then
    Exit;
  if not (MarkAt(@Variants, FixedPlane(Height)) in [0, VariantMark(Number)]) then
    Violation('this activates another variant than the one that `new` was given');
  if MarkAt(@Variants, ActivePlane(Height)) <> 0 then
    RequireUnreferenced(@Variants, Height, 'a variant becomes inactive');
  Renew((@Variants)^, Size, Height, 1);
  NoteActive(Variants, Size, Height, Number);
end;

{ Dynamic variables }

procedure BeginVariable(Target: Pointer; Size, Tags: Int64);
begin
  Undefine(Target^, Size);
  SetMarks(Target, 1, TagCountPlane, Tags);
end;

procedure FixVariant(const Variants; Size, Height, Number: Int64);
begin
  if Size > 0 then
    SetMarks(@Variants, 1, FixedPlane(Height), VariantMark(Number));
end;

procedure RequireAlive(Target: Pointer);
begin
  if Target <> nil then
    CheckPointer(Target);
end;

procedure RequireWhole(Target: Pointer);
begin
  if MarkAt(Target, TagCountPlane) <> 0 then
    Violation('a variable that `new` made with tags cannot be used as a whole');
end;

procedure RequireSameTags(Target: Pointer; Size, Tags: Int64);
begin
  if (Target <> nil) and (MarkAt(Target, TagCountPlane) <> Tags) then
    Violation('`dispose` must be given as many tags as `new` was');
end;

procedure RequireFixed(const Variants; Size, Height, Number: Int64);
begin
  if (Size > 0) and (MarkAt(@Variants, FixedPlane(Height)) <> VariantMark(Number)) then
    Violation('`dispose` names other variants than `new` did');
end;

procedure EndVariable(Target: Pointer; Size: Int64);
var
  Plane: Int64;
begin
  RequireUnreferenced(Target, ToTarget, 'a variable is disposed');
  for Plane := 0 to FixedPlane(Tallest) do
    SetMarks(Target, Size, Plane, 0);
end;

{ Files }

procedure ChangeFile(const F);
begin
  RequireUnreferenced(@F, ToBuffer, 'a buffer variable''s file is changed');
  SetMarks(@F, 1, BufferPlane, 0);
end;

{ After a change, the buffer has a value unless the file is at its end, as one being written is. }
function NeedsRefresh(const F): Boolean;
begin
  Result := MarkAt(@F, BufferPlane) = 0;
  SetMarks(@F, 1, BufferPlane, 1);
end;

function WatchedTextBuffer(var F: Text; Size: Int64; IsRead: Boolean): Pointer;
begin
  Result := TextBuffer(F);
  if NeedsRefresh(F) then
    Renew(Result^, Size, 0, Ord(IsRead and Eof(F)));
end;

function WatchedFileBuffer(var F: TypedFile; Size: Int64; IsRead: Boolean): Pointer;
begin
  Result := FileBuffer(F);
  if NeedsRefresh(F) then
    Renew(Result^, Size, Tallest + 1, Ord(IsRead and Eof(F)));
end;

end.
