procedure OpenStandard(var F: Text; Handle: Int64); external name 'rt_open_standard'; outputs;
procedure ResetTyped(var F: TypedFile; Mode: Int64); external name 'rt_reset_records'; outputs;
procedure ResetUntyped(var F: file; RecordSize, Mode: Int64); external name 'rt_reset_records'; outputs;
function ReadBlocks(var F: file; var Buffer; Count: Int64; NeedsAll: Boolean): Int64;
  external name 'rt_block_read'; writes;
function WriteBlocks(var F: file; const Buffer; Count: Int64): Int64; external name 'rt_block_write'; outputs;

procedure Reset(var F: Text; const Name: StringView);
begin
  Assign(F, Name);
  Reset(F);
end;

procedure Rewrite(var F: Text; const Name: StringView);
begin
  Assign(F, Name);
  Rewrite(F);
end;

function Eof: Boolean; begin Result := Eof(Input) end;
function Eoln: Boolean; begin Result := Eoln(Input) end;
function SeekEof: Boolean; begin Result := SeekEof(Input) end;
function SeekEoln: Boolean; begin Result := SeekEoln(Input) end;
procedure Reset(var F: TypedFile; const Name: StringView); begin Assign(F, Name); Reset(F) end;
procedure Rewrite(var F: TypedFile; const Name: StringView); begin Assign(F, Name); Rewrite(F) end;

procedure Reset(var F: TypedFile); begin ResetTyped(F, FileMode) end;
procedure Reset(var F: file; RecordSize: LongInt); begin ResetUntyped(F, RecordSize, FileMode) end;
procedure BlockRead(var F: file; var Buffer; Count: Int64); begin ReadBlocks(F, Buffer, Count, True) end;

procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: SmallInt);
begin
  Done := ReadBlocks(F, Buffer, Count, False);
end;

procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: Word);
begin
  Done := ReadBlocks(F, Buffer, Count, False);
end;

procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: LongInt);
begin
  Done := ReadBlocks(F, Buffer, Count, False);
end;

procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: LongWord);
begin
  Done := ReadBlocks(F, Buffer, Count, False);
end;

procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: Int64);
begin
  Done := ReadBlocks(F, Buffer, Count, False);
end;

procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: SmallInt);
begin
  Done := WriteBlocks(F, Buffer, Count);
end;

procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: Word);
begin
  Done := WriteBlocks(F, Buffer, Count);
end;

procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: LongInt);
begin
  Done := WriteBlocks(F, Buffer, Count);
end;

procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: LongWord);
begin
  Done := WriteBlocks(F, Buffer, Count);
end;

procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: Int64);
begin
  Done := WriteBlocks(F, Buffer, Count);
end;

procedure GetDir(Drive: Byte; var Name: AnsiString);
var
  Path: array[0..LongestPath] of Char;
begin
  if SystemCall(SysGetCwd, PtrInt(@Path), LongestPath) > 0 then Name := PChar(@Path) else Name := '';
end;

procedure GetDir(Drive: Byte; var Name: OpenString);
var
  Long: AnsiString;
begin
  GetDir(Drive, Long);
  Name := Long;
end;

procedure SysFlushStdIO;
begin
  Flush(Output);
  Flush(StdOut);
  Flush(StdErr);
end;
