{ What the compiler calls for its built-in routines. Programs cannot see these names.
  A width or a number of decimals that the program leaves out is passed as Low(Int64). }

{ Whether the program can start a thread. The compiler puts the answer in place of a call. }
function HasThreads: Boolean; external name 'rt_has_threads'; pure;

procedure CheckIO; external name 'rt_check_io'; outputs;
procedure SetInOutRes(Code: Word); external name 'rt_set_io_result'; outputs;

procedure WriteInt(var F: Text; Value, Width: Int64); external name 'rt_write_signed'; outputs;
procedure WriteUnsigned(var F: Text; Value: QWord; Width: Int64); external name 'rt_write_unsigned'; outputs;
procedure WriteChar(var F: Text; Value: Char; Width: Int64); external name 'rt_write_char'; outputs;
procedure WriteString(var F: Text; const Value: StringView; Width: Int64); external name 'rt_write_string'; outputs;
procedure WriteBoolean(var F: Text; Value: Boolean; Width: Int64); external name 'rt_write_boolean'; outputs;
procedure WriteReal(var F: Text; Value: Double; Width, Decimals, IsSingle: Int64);
  external name 'rt_write_real'; outputs;
procedure WriteExtendedAt(var F: Text; constref Value: Extended; Width, Decimals: Int64; IsComp: Boolean);
  external name 'rt_write_extended'; outputs;
procedure WriteCurrency(var F: Text; Value: Currency; Width, Decimals: Int64);
  external name 'rt_write_currency'; outputs;
procedure WriteEnum(var F: Text; Value: Int64; const Names: StringView; Width: Int64);
  external name 'rt_write_enumeration'; outputs;
procedure WriteLine(var F: Text); external name 'rt_write_line'; outputs;
procedure WriteRecord(var F: TypedFile; const Value); external name 'rt_write_record'; outputs;

function ReadInt(var F: Text): Int64; external name 'rt_read_signed'; outputs;
procedure RequireNumbers; external name 'rt_require_numbers'; outputs;
function ReadUnsigned(var F: Text): QWord; external name 'rt_read_unsigned'; outputs;
procedure ReadRealAt(var F: Text; var Value: Extended); external name 'rt_read_real'; outputs;
function ReadCurrency(var F: Text): Currency; external name 'rt_read_currency'; outputs;
function ReadChar(var F: Text): Char; external name 'rt_read_char'; outputs;
function ReadEnum(var F: Text; const Names: StringView): Int64; external name 'rt_read_enumeration'; outputs;
procedure ReadShort(var F: Text; var S: OpenString); external name 'rt_read_short'; writes;
procedure ReadAnsi(var F: Text; var S: AnsiString); external name 'rt_read_ansi'; writes;
procedure ReadChars(var F: Text; var S: array of Char); external name 'rt_read_chars'; writes;
procedure ReadLine(var F: Text); external name 'rt_read_line_end'; outputs;
procedure ReadRecord(var F: TypedFile; var Value); external name 'rt_read_record'; writes;

{ Str, WriteStr and ReadStr work on a text file in memory. }
procedure OpenTextWriter(var F: Text); external name 'rt_open_text_writer'; writes;
function CloseTextWriter(var F: Text): AnsiString; external name 'rt_close_text_writer'; writes;
procedure OpenTextReader(var F: Text; const S: StringView); external name 'rt_open_text_reader'; writes;

function ValInt(const S: StringView; Size: Int64; var Code: Int64): Int64; external name 'rt_val_signed'; writes;
function ValUnsigned(const S: StringView; Size: Int64; var Code: Int64): QWord; external name 'rt_val_unsigned'; writes;
procedure ValExtendedAt(const S: StringView; var Value: Extended; var Code: Int64); external name 'rt_val_real'; writes;
function ValCurrency(const S: StringView; var Code: Int64): Currency; external name 'rt_val_currency'; writes;
function ValEnum(const S, Names: StringView; var Code: Int64): Int64; external name 'rt_val_enumeration'; writes;

procedure SetLengthAnsi(var S: AnsiString; Count: Int64); external name 'rt_ansi_set_length'; writes;
procedure InsertShort(const Part: StringView; var S: OpenString; Position: Int64);
  external name 'rt_short_insert'; writes;
procedure InsertAnsi(const Part: StringView; var S: AnsiString; Position: Int64);
  external name 'rt_ansi_insert'; writes;
procedure DeleteShort(var S: OpenString; Position, Count: Int64); external name 'rt_short_delete'; writes;
procedure DeleteAnsi(var S: AnsiString; Position, Count: Int64); external name 'rt_ansi_delete'; writes;

{ What Sin and its kin give once it is rounded to a double, found in less time. }
function SinAsDouble(X: Double): Double; external name 'rt_sin_as_double'; pure;
function CosAsDouble(X: Double): Double; external name 'rt_cos_as_double'; pure;
function ExpAsDouble(X: Double): Double; external name 'rt_exp_as_double'; reads;
function LnAsDouble(X: Double): Double; external name 'rt_ln_as_double'; reads;

procedure AssertFailed(const Message, FileName: StringView; Line: Int64);
  external name 'rt_fail_assertion'; reads; noreturn;

{ Buffer variables, and the rest of ISO 7185's files. }
function TextBuffer(var F: Text): Pointer; external name 'rt_text_buffer'; writes;
function FileBuffer(var F: TypedFile): Pointer; external name 'rt_record_buffer'; writes;
procedure GetText(var F: Text); external name 'rt_get_char'; outputs;
procedure PutText(var F: Text); external name 'rt_put'; outputs;
procedure PageText(var F: Text); external name 'rt_page'; outputs;
procedure GetRecord(var F: TypedFile); external name 'rt_get_record'; outputs;
procedure PutRecord(var F: TypedFile); external name 'rt_put'; outputs;
procedure UseStandardRules(IsStrict, Checked: Boolean); external name 'rt_use_standard_rules'; outputs;
procedure BindText(var F: Text; Argument: Int64; const Name: StringView); external name 'rt_bind_text'; writes;
procedure BindFile(var F: TypedFile; Argument: Int64; const Name: StringView); external name 'rt_bind_records'; writes;

procedure SetLengthShort(var S: OpenString; Count: Int64); inline;
begin
  if Count > High(S) then
    Count := High(S)
  else if Count < 0 then
    Count := 0;
  S[0] := Chr(Count);
end;

{ ISO 7185's round is the trunc of this. }
function HalfAway(X: Double): Double; inline;
begin
  if X >= 0 then
    Result := X + 0.5
  else
    Result := X - 0.5;
end;

{ The core takes and gives an Extended only in memory. }
procedure WriteExtended(var F: Text; Value: Extended; Width, Decimals: Int64; IsComp: Boolean); inline;
begin
  WriteExtendedAt(F, Value, Width, Decimals, IsComp);
end;

function ReadReal(var F: Text): Extended; inline; begin ReadRealAt(F, Result) end;
function ValExtended(const S: StringView; var Code: Int64): Extended; inline; begin ValExtendedAt(S, Result, Code) end;
