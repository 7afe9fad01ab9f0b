{ Links, dates and whole contents of files, and where an application keeps its settings. }

type
  TSymLinkRec = record
    TargetName: string;
    Size: Int64;
    Attr: LongInt;
    TimeStamp: TDateTime;
  end;
  TRawByteSymLinkRec = TSymLinkRec;
  TRawByteSearchRec = TSearchRec;
  TUnicodeSearchRec = TSearchRec;
  TFilenameCaseMatch = (mkNone, mkExactMatch, mkSingleMatch, mkAmbiguous);
  TFileSearchOption = (sfoImplicitCurrentDir, sfoStripQuotes);
  TFileSearchOptions = set of TFileSearchOption;
  TExecuteFlags = set of (ExecInheritsHandles);
  TEventType = (etCustom, etInfo, etWarning, etError, etDebug);
  TEventTypes = set of TEventType;
  TGetVendorNameEvent = function: string;
  TGetAppNameEvent = function: string;
  TGetTempDirEvent = function(IsGlobal: Boolean): string;
  TGetTempFileEvent = function(const Folder, Prefix: string): string;
  TBeepHandler = procedure;

const
  SwitchChars = ['-'];
  ConfigExtension: string = '.cfg';
  SysConfigDir: string = '/etc';

var
  OnGetVendorName: TGetVendorNameEvent;
  OnGetApplicationName: TGetAppNameEvent;
  OnGetTempDir: TGetTempDirEvent;
  OnGetTempFile: TGetTempFileEvent;
  OnBeep: TBeepHandler;

function FileCreate(const Path: string; Rights: LongInt): THandle;
function FileCreate(const Path: string; ShareMode, Rights: LongInt): THandle;
function FileFlush(Handle: THandle): Boolean;
function FileGetSymLinkTarget(const Path: string; out Target: string): Boolean;
function FileGetSymLinkTarget(const Path: string; out Link: TSymLinkRec): Boolean;
{ Unless links are followed, one counts even if it leads nowhere. }
function FileExists(const Path: string; FollowsLinks: Boolean): Boolean;
function DirectoryExists(const Path: string; FollowsLinks: Boolean): Boolean;
function FileAge(const Path: string; out Modified: TDateTime; FollowsLinks: Boolean = True): Boolean;
function FileGetDate(Handle: THandle): LongInt;
{ These three give 0, or the number of the error. }
function FileSetDate(const Path: string; Age: LongInt): LongInt;
function FileSetDate(Handle: THandle; Age: LongInt): LongInt;
function FileSetAttr(const Path: string; Attributes: LongInt): LongInt;
function FileSearch(const Name, Folders: string; Options: TFileSearchOptions): string;
function FileSearch(const Name, Folders: string; StartsHere: Boolean): string;
function GetFileContents(Handle: THandle): TBytes;
function GetFileContents(const Path: string): TBytes;
function GetFileAsString(const Path: string): string;
function AnsiCompareFileName(const A, B: string): SizeInt;
function AnsiLowerCaseFileName(const S: string): string;
function AnsiUpperCaseFileName(const S: string): string;
function ExtractShortPathName(const Path: string): string;
function ExpandUNCFileName(const Path: string): string;
{ Finds the file even if its path has other capitals. }
function ExpandFileNameCase(const Path: string; out Match: TFilenameCaseMatch): string;
{ Cuts a path at its separators, and points to the start of each folder's name. }
function GetDirs(var Path: string; var Names: array of PChar): LongInt;
function VendorName: string;
function GetAppConfigDir(IsGlobal: Boolean): string;
function GetAppConfigFile(IsGlobal: Boolean; HasOwnFolder: Boolean = False): string;
function ExecuteProcess(const Path, Arguments: string; Flags: TExecuteFlags): LongInt;
function ExecuteProcess(const Path: string; const Arguments: array of string; Flags: TExecuteFlags): LongInt;
procedure RaiseLastOSError(Code: LongInt);
procedure CheckOSError(Code: LongInt);
