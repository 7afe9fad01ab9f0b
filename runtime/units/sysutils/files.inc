{ Paths, files by name and by handle, searching folders, and the environment. }

const
  PathDelim = '/'; PathSep = ':'; DriveDelim = '';
  MAX_PATH = MaxPathLen;

  faReadOnly = $01; faHidden = $02; faSysFile = $04; faVolumeID = $08; faDirectory = $10; faArchive = $20;
  faNormal = $80; faSymLink = $400; faAnyFile = $1FF;
  faTemporary = $100; faCompressed = $800; faEncrypted = $4000; faVirtual = $10000;

  fmOpenRead = 0; fmOpenWrite = 1; fmOpenReadWrite = 2;
  { Accepted, but files are not locked. }
  fmShareCompat = 0; fmShareExclusive = $10; fmShareDenyWrite = $20; fmShareDenyRead = $30; fmShareDenyNone = $40;
  fsFromBeginning = 0; fsFromCurrent = 1; fsFromEnd = 2;
  feInvalidHandle = -1;

type
  TFileName = string;

  TSearchRec = record
    Name: string;
    Size, Time: Int64;
    TimeStamp: TDateTime;
    Attr: LongInt;
    Scan: TFolderScan;
  end;

function ExtractFilePath(const Path: string): string;
function ExtractFileDir(const Path: string): string;
function ExtractFileName(const Path: string): string;
function ExtractFileExt(const Path: string): string;
function ExtractFileDrive(const Path: string): string;
function ChangeFileExt(const Path, Extension: string): string;
function ExpandFileName(const Path: string): string;
{ The way from the folder of Base to Path. }
function ExtractRelativePath(const Base, Path: string): string;
function IncludeTrailingPathDelimiter(const Path: string): string;
function ExcludeTrailingPathDelimiter(const Path: string): string;
function IncludeTrailingBackslash(const Path: string): string;
function ConcatPaths(const Paths: array of string): string;
function SetDirSeparators(const Path: string): string;

function FileExists(const Path: string): Boolean;
function DirectoryExists(const Path: string): Boolean;
function FileAge(const Path: string): LongInt;
function FileGetAttr(const Path: string): LongInt;
function FileIsReadOnly(const Path: string): Boolean;
function FileSearch(const Name, Folders: string): string;
function DeleteFile(const Path: string): Boolean;
function RenameFile(const Old, New: string): Boolean;
function CreateDir(const Path: string): Boolean;
function RemoveDir(const Path: string): Boolean;
function ForceDirectories(const Path: string): Boolean;
function GetCurrentDir: string;
function SetCurrentDir(const Path: string): Boolean;
function DiskFree(Drive: Byte): Int64;
function DiskSize(Drive: Byte): Int64;
function FindFirst(const Pattern: string; Attributes: LongInt; out Search: TSearchRec): LongInt;
function FindNext(var Search: TSearchRec): LongInt;
procedure FindClose(var Search: TSearchRec);

function FileOpen(const Path: string; Mode: LongInt): THandle;
function FileCreate(const Path: string): THandle;
function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
function FileTruncate(Handle: THandle; Size: Int64): Boolean;
procedure FileClose(Handle: THandle);
function GetLastOSError: LongInt;
function SysErrorMessage(Code: LongInt): string;

function GetEnvironmentVariable(const Name: string): string;
function GetEnvironmentVariableCount: LongInt;
function GetEnvironmentString(Index: LongInt): string;
function GetUserDir: string;
function GetTempDir(IsGlobal: Boolean = False): string;
function GetTempFileName(const Folder: string = ''; const Prefix: string = 'TMP'): string;
function ApplicationName: string;
procedure Beep;

function ExcludeTrailingBackslash(const Path: string): string;
function IsPathDelimiter(const Path: string; Index: SizeInt): Boolean;
function SameFileName(const A, B: string): Boolean;
procedure DoDirSeparators(var Path: string);
function IncludeLeadingPathDelimiter(const Path: string): string;
function ExcludeLeadingPathDelimiter(const Path: string): string;
function ExeSearch(const Name: string; const Folders: string = ''): string;
function ExecuteProcess(const Path, Arguments: string): LongInt;
function ExecuteProcess(const Path: string; const Arguments: array of string): LongInt;
function FindCmdLineSwitch(const Name: string; const Signs: TSysCharSet; IgnoreCase: Boolean): Boolean;
function FindCmdLineSwitch(const Name: string; IgnoreCase: Boolean = False): Boolean;
procedure RaiseLastOSError;
