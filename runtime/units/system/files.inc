{ Text, typed and untyped files, and folders. After a routine marked iocheck, the compiler checks for an
  error unless the program has switched that off. }

const
  DirectorySeparator = '/';
  PathSeparator = ':';
  ExtensionSeparator = '.';
  DriveSeparator = '';
  AllFilesMask = '*';
  SharedSuffix = 'so';
  FileNameCaseSensitive = True;
  FileNameCasePreserving = True;
  FirstDotAtFileNameStartIsExtension = False;
  LFNSupport = True;
  CtrlZMarksEOF: Boolean = False;
  MaxPathLen = 4096;
  StdInputHandle = 0; StdOutputHandle = 1; StdErrorHandle = 2;

threadvar
  Input, Output, StdOut, StdErr: Text;

var
  ErrOutput: Text absolute StdErr;
  AllowDirectorySeparators: set of Char = ['\', '/'];
  AllowDriveSeparators: set of Char = [];
  DefaultTextLineBreakStyle: TTextLineBreakStyle = tlbsLF;
  { How Reset opens a typed or untyped file: 0 to read, 1 to write, 2 for both. }
  FileMode: Byte = 2;

function IOResult: Word; external name 'rt_io_result'; outputs;
{ The pending error, which stays pending. The compiler lets a program assign to it. }
function InOutRes: Word; external name 'rt_pending_io_result'; outputs;

procedure Assign(var F: Text; const Name: StringView); external name 'rt_assign_text'; writes;
procedure AssignFile(var F: Text; const Name: StringView); external name 'rt_assign_text'; writes;
procedure Reset(var F: Text); external name 'rt_reset_text'; outputs; iocheck;
procedure Reset(var F: Text; const Name: StringView); iocheck;
procedure Rewrite(var F: Text); external name 'rt_rewrite_text'; outputs; iocheck;
procedure Rewrite(var F: Text; const Name: StringView); iocheck;
procedure Append(var F: Text); external name 'rt_append_text'; outputs; iocheck;
procedure Flush(var F: Text); external name 'rt_flush'; outputs; iocheck;
procedure Close(var F: Text); external name 'rt_close'; outputs; iocheck;
procedure CloseFile(var F: Text); external name 'rt_close'; outputs; iocheck;
procedure Erase(var F: Text); external name 'rt_erase'; outputs; iocheck;
procedure Rename(var F: Text; const Name: StringView); external name 'rt_rename'; outputs; iocheck;
function Eof(var F: Text): Boolean; external name 'rt_eof'; outputs; iocheck;
function Eoln(var F: Text): Boolean; external name 'rt_eoln'; outputs; iocheck;
function SeekEof(var F: Text): Boolean; external name 'rt_seek_eof'; outputs; iocheck;
function SeekEoln(var F: Text): Boolean; external name 'rt_seek_eoln'; outputs; iocheck;
function Eof: Boolean; iocheck;
function Eoln: Boolean; iocheck;
function SeekEof: Boolean; iocheck;
function SeekEoln: Boolean; iocheck;

procedure Assign(var F: file; const Name: StringView); external name 'rt_assign'; writes;
procedure AssignFile(var F: file; const Name: StringView); external name 'rt_assign'; writes;
procedure Reset(var F: TypedFile); iocheck;
procedure Reset(var F: TypedFile; const Name: StringView); iocheck;
procedure Rewrite(var F: TypedFile; const Name: StringView); iocheck;
procedure Reset(var F: file; RecordSize: LongInt = 128); iocheck;
procedure Rewrite(var F: TypedFile); external name 'rt_rewrite_records'; outputs; iocheck;
procedure Rewrite(var F: file; RecordSize: LongInt = 128); external name 'rt_rewrite_records'; outputs; iocheck;
procedure Close(var F: file); external name 'rt_close'; outputs; iocheck;
procedure CloseFile(var F: file); external name 'rt_close'; outputs; iocheck;
procedure Erase(var F: file); external name 'rt_erase'; outputs; iocheck;
procedure Rename(var F: file; const Name: StringView); external name 'rt_rename'; outputs; iocheck;
function Eof(var F: file): Boolean; external name 'rt_eof'; outputs; iocheck;
function FilePos(var F: file): Int64; external name 'rt_file_position'; outputs; iocheck;
function FileSize(var F: file): Int64; external name 'rt_file_size'; outputs; iocheck;
procedure Seek(var F: file; Position: Int64); external name 'rt_seek'; outputs; iocheck;
procedure Truncate(var F: file); external name 'rt_truncate'; outputs; iocheck;
procedure BlockRead(var F: file; var Buffer; Count: Int64); iocheck;
procedure BlockWrite(var F: file; const Buffer; Count: Int64); external name 'rt_block_write'; outputs; iocheck;
procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: SmallInt); iocheck;
procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: Word); iocheck;
procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: LongInt); iocheck;
procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: LongWord); iocheck;
procedure BlockRead(var F: file; var Buffer; Count: Int64; var Done: Int64); iocheck;
procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: SmallInt); iocheck;
procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: Word); iocheck;
procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: LongInt); iocheck;
procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: LongWord); iocheck;
procedure BlockWrite(var F: file; const Buffer; Count: Int64; var Done: Int64); iocheck;

procedure MkDir(const Name: StringView); external name 'rt_make_folder'; outputs; iocheck;
procedure RmDir(const Name: StringView); external name 'rt_remove_folder'; outputs; iocheck;
procedure ChDir(const Name: StringView); external name 'rt_enter_folder'; outputs; iocheck;
procedure GetDir(Drive: Byte; var Name: AnsiString);
procedure GetDir(Drive: Byte; var Name: OpenString);

procedure SysFlushStdIO;
