const
  CallRead = 0; CallWrite = 1; CallOpen = 2; CallClose = 3; CallStat = 4; CallFstat = 5; CallLstat = 6; CallPoll = 7;
  CallLseek = 8; CallIoctl = 16; CallPread64 = 17; CallPwrite64 = 18; CallReadv = 19; CallWritev = 20; CallAccess = 21;
  CallPipe = 22; CallSelect = 23; CallDup = 32; CallDup2 = 33; CallFcntl = 72; CallFtruncate = 77; CallChdir = 80;
  CallRename = 82; CallMkdir = 83; CallRmdir = 84; CallLink = 86; CallUnlink = 87; CallSymlink = 88; CallReadlink = 89;
  CallChmod = 90; CallChown = 92; CallUmask = 95; CallUtime = 132; CallMknod = 133;

function FpOpen(Path: PChar; Flags: cint; Mode: TMode): cint; begin Result := Ask(CallOpen, PtrInt(Path), Flags, Mode) end;
function FpOpen(const Path: AnsiString; Flags: cint; Mode: TMode): cint; begin Result := FpOpen(PChar(Path), Flags, Mode) end;
function FpClose(Handle: cint): cint; begin Result := Ask(CallClose, Handle) end;

function FpRead(Handle: cint; Buffer: PChar; Count: TSize): TSSize;
begin
  Result := Ask(CallRead, Handle, PtrInt(Buffer), PtrInt(Count));
end;

function FpRead(Handle: cint; var Buffer; Count: TSize): TSSize;
begin
  Result := Ask(CallRead, Handle, PtrInt(@Buffer), PtrInt(Count));
end;

function FpPRead(Handle: cint; Buffer: PChar; Count: TSize; Offset: TOff): TSSize;
begin
  Result := AskAndWait(CallPread64, Handle, PtrInt(Buffer), PtrInt(Count), Offset);
end;

function FpPRead(Handle: cint; var Buffer; Count: TSize; Offset: TOff): TSSize;
begin
  Result := AskAndWait(CallPread64, Handle, PtrInt(@Buffer), PtrInt(Count), Offset);
end;

function FpReadV(Handle: cint; Parts: PIOVec; Count: cint): TSSize;
begin
  Result := AskAndWait(CallReadv, Handle, PtrInt(Parts), Count);
end;

function FpWrite(Handle: cint; Buffer: PChar; Count: TSize): TSSize;
begin
  Result := Ask(CallWrite, Handle, PtrInt(Buffer), PtrInt(Count));
end;

function FpWrite(Handle: cint; const Buffer; Count: TSize): TSSize;
begin
  Result := Ask(CallWrite, Handle, PtrInt(@Buffer), PtrInt(Count));
end;

function FpPWrite(Handle: cint; Buffer: PChar; Count: TSize; Offset: TOff): TSSize;
begin
  Result := AskAndWait(CallPwrite64, Handle, PtrInt(Buffer), PtrInt(Count), Offset);
end;

function FpPWrite(Handle: cint; const Buffer; Count: TSize; Offset: TOff): TSSize;
begin
  Result := AskAndWait(CallPwrite64, Handle, PtrInt(@Buffer), PtrInt(Count), Offset);
end;

function FpWriteV(Handle: cint; Parts: PIOVec; Count: cint): TSSize;
begin
  Result := AskAndWait(CallWritev, Handle, PtrInt(Parts), Count);
end;

function FpLSeek(Handle: cint; Offset: TOff; Whence: cint): TOff; begin Result := Ask(CallLseek, Handle, Offset, Whence) end;
function FpFTruncate(Handle: cint; Size: TOff): cint; begin Result := Ask(CallFtruncate, Handle, Size) end;
function FpFStat(Handle: cint; var Facts: Stat): cint; begin Result := AskAndWait(CallFstat, Handle, PtrInt(@Facts)) end;
function FpPipe(var Handles: TFilDes): cint; begin Result := Ask(CallPipe, PtrInt(@Handles)) end;
function FpDup(Handle: cint): cint; begin Result := Ask(CallDup, Handle) end;
function FpDup2(Old, New: cint): cint; begin Result := Ask(CallDup2, Old, New) end;
function FpFcntl(Handle, Command: cint; Argument: cint): cint; begin Result := Ask(CallFcntl, Handle, Command, Argument) end;

function FpFcntl(Handle, Command: cint; var Lock: FLock): cint;
begin
  Result := AskAndWait(CallFcntl, Handle, Command, PtrInt(@Lock));
end;

function FpIOCtl(Handle: cint; Request: TIOCtlRequest; Data: Pointer): cint;
begin
  Result := AskAndWait(CallIoctl, Handle, PtrInt(Request), PtrInt(Data));
end;

function FpFStat(var F: Text; var Facts: Stat): Boolean; begin Result := FpFStat(DescriptorOf(F), Facts) = 0 end;

function FpDup(var Old, New: Text): cint;
begin
  Result := FpDup(DescriptorOf(Old));
  if Result >= 0 then OpenDescriptor(New, Result, True, FpFcntl(Result, F_GetFl) and 3 <> O_RDONLY, True);
end;

function FpDup2(var Old, New: Text): cint; begin Result := FpDup2(DescriptorOf(Old), DescriptorOf(New)) end;
function FpFStat(var F: file; var Facts: Stat): Boolean; begin Result := FpFStat(DescriptorOf(F), Facts) = 0 end;

function FpDup(var Old, New: file): cint;
begin
  Result := FpDup(DescriptorOf(Old));
  if Result >= 0 then OpenDescriptor(New, Result, False, FpFcntl(Result, F_GetFl) and 3 <> O_RDONLY, True);
end;

function FpDup2(var Old, New: file): cint; begin Result := FpDup2(DescriptorOf(Old), DescriptorOf(New)) end;

function FpPoll(Handles: PPollFd; Count: cuint; Milliseconds: clong): cint;
begin
  Result := AskAndWait(CallPoll, PtrInt(Handles), Count, Milliseconds);
end;

function FpSelect(Count: cint; ToRead, ToWrite, ToFail: PFDSet; Limit: PTimeVal): cint;
begin
  Result := AskAndWait(CallSelect, Count, PtrInt(ToRead), PtrInt(ToWrite), PtrInt(ToFail), PtrInt(Limit));
end;

function FpSelect(Count: cint; ToRead, ToWrite, ToFail: PFDSet; Milliseconds: cint): cint;
var
  Limit: TimeVal;
begin
  Limit.tv_sec := Milliseconds div 1000;
  Limit.tv_usec := Milliseconds mod 1000 * 1000;
  if Milliseconds < 0 then Result := FpSelect(Count, ToRead, ToWrite, ToFail, nil)
  else Result := FpSelect(Count, ToRead, ToWrite, ToFail, @Limit);
end;

function FpSelect(var F: Text; Limit: PTimeVal): cint;
var
  Handles: TFDSet;
begin
  FpFD_Zero(Handles);
  if FpFD_Set(DescriptorOf(F), Handles) < 0 then Exit(Checked(-ESysEBADF));
  Result := FpSelect(DescriptorOf(F) + 1, @Handles, nil, nil, Limit);
end;

function FpSelect(var F: Text; Milliseconds: time_t): cint;
var
  Handles: TFDSet;
begin
  FpFD_Zero(Handles);
  if FpFD_Set(DescriptorOf(F), Handles) < 0 then Exit(Checked(-ESysEBADF));
  Result := FpSelect(DescriptorOf(F) + 1, @Handles, nil, nil, cint(Milliseconds));
end;

function FpFD_Zero(out Handles: TFDSet): cint;
begin
  FillChar(Handles, SizeOf(Handles), 0);
  Result := 0;
end;

function FpFDFillSet(var Handles: TFDSet): cint;
begin
  FillChar(Handles, SizeOf(Handles), $FF);
  Result := 0;
end;

function FpFD_Set(Handle: cint; var Handles: TFDSet): cint;
begin
  Result := -Ord(BitOfSet(Handles, FD_MAXFDSET, Handle, 1) < 0);
end;

function FpFD_Clr(Handle: cint; var Handles: TFDSet): cint;
begin
  Result := -Ord(BitOfSet(Handles, FD_MAXFDSET, Handle, 0) < 0);
end;

function FpFD_IsSet(Handle: cint; const Handles: TFDSet): cint;
begin
  Result := BitOfSet(PFDSet(@Handles)^, FD_MAXFDSET, Handle, -1);
end;

function FpStat(Path: PChar; var Facts: Stat): cint; begin Result := AskAndWait(CallStat, PtrInt(Path), PtrInt(@Facts)) end;
function FpStat(const Path: AnsiString; var Facts: Stat): cint; begin Result := FpStat(PChar(Path), Facts) end;
function FpLStat(Path: PChar; var Facts: Stat): cint; begin Result := AskAndWait(CallLstat, PtrInt(Path), PtrInt(@Facts)) end;
function FpLStat(const Path: AnsiString; var Facts: Stat): cint; begin Result := FpLStat(PChar(Path), Facts) end;
function FpLStat(Path: PChar; Facts: PStat): cint; begin Result := AskAndWait(CallLstat, PtrInt(Path), PtrInt(Facts)) end;
function FpLStat(const Path: AnsiString; Facts: PStat): cint; begin Result := FpLStat(PChar(Path), Facts) end;
function FpAccess(Path: PChar; Mode: cint): cint; begin Result := Ask(CallAccess, PtrInt(Path), Mode) end;
function FpAccess(const Path: AnsiString; Mode: cint): cint; begin Result := FpAccess(PChar(Path), Mode) end;
function FpChmod(Path: PChar; Mode: TMode): cint; begin Result := Ask(CallChmod, PtrInt(Path), Mode) end;
function FpChmod(const Path: AnsiString; Mode: TMode): cint; begin Result := FpChmod(PChar(Path), Mode) end;
function FpChown(Path: PChar; User: TUid; Group: TGid): cint; begin Result := Ask(CallChown, PtrInt(Path), User, Group) end;
function FpChown(const Path: AnsiString; User: TUid; Group: TGid): cint; begin Result := FpChown(PChar(Path), User, Group) end;
function FpUTime(Path: PChar; Times: PUTimBuf): cint; begin Result := AskAndWait(CallUtime, PtrInt(Path), PtrInt(Times)) end;
function FpUTime(const Path: AnsiString; Times: PUTimBuf): cint; begin Result := FpUTime(PChar(Path), Times) end;
function FpUMask(Mask: TMode): TMode; begin Result := Ask(CallUmask, Mask) end;
function FpUnlink(Path: PChar): cint; begin Result := Ask(CallUnlink, PtrInt(Path)) end;
function FpUnlink(const Path: AnsiString): cint; begin Result := FpUnlink(PChar(Path)) end;
function FpRename(Old, New: PChar): cint; begin Result := Ask(CallRename, PtrInt(Old), PtrInt(New)) end;
function FpRename(const Old, New: AnsiString): cint; begin Result := FpRename(PChar(Old), PChar(New)) end;
function FpLink(Old, New: PChar): cint; begin Result := Ask(CallLink, PtrInt(Old), PtrInt(New)) end;
function FpLink(const Old, New: AnsiString): cint; begin Result := FpLink(PChar(Old), PChar(New)) end;
function FpSymlink(Target, Path: PChar): cint; begin Result := Ask(CallSymlink, PtrInt(Target), PtrInt(Path)) end;
function FpSymlink(const Target, Path: AnsiString): cint; begin Result := FpSymlink(PChar(Target), PChar(Path)) end;
function FpMkFifo(Path: PChar; Mode: TMode): cint; begin Result := Ask(CallMknod, PtrInt(Path), Mode or S_IFIFO) end;
function FpMkFifo(const Path: AnsiString; Mode: TMode): cint; begin Result := FpMkFifo(PChar(Path), Mode) end;

function FpReadLink(Name, Buffer: PChar; Room: TSize): cint;
begin
  Result := Ask(CallReadlink, PtrInt(Name), PtrInt(Buffer), PtrInt(Room));
end;

function FpReadLink(const Path: AnsiString): AnsiString;
begin
  SetLength(Result, PATH_MAX);
  SetLength(Result, FpReadLink(PChar(Path), PChar(Result), PATH_MAX));
end;

function FpS_ISDIR(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFDIR end;
function FpS_ISCHR(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFCHR end;
function FpS_ISBLK(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFBLK end;
function FpS_ISREG(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFREG end;
function FpS_ISFIFO(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFIFO end;
function FpS_ISLNK(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFLNK end;
function FpS_ISSOCK(Mode: TMode): Boolean; begin Result := Mode and S_IFMT = S_IFSOCK end;
function FpMkDir(Path: PChar; Mode: TMode): cint; begin Result := Ask(CallMkdir, PtrInt(Path), Mode) end;
function FpMkDir(const Path: AnsiString; Mode: TMode): cint; begin Result := FpMkDir(PChar(Path), Mode) end;
function FpRmDir(Path: PChar): cint; begin Result := Ask(CallRmdir, PtrInt(Path)) end;
function FpRmDir(const Path: AnsiString): cint; begin Result := FpRmDir(PChar(Path)) end;
function FpChDir(Path: PChar): cint; begin Result := Ask(CallChdir, PtrInt(Path)) end;
function FpChDir(const Path: AnsiString): cint; begin Result := FpChDir(PChar(Path)) end;

function FpGetCwd(Buffer: PChar; Room: TSize): PChar;
begin
  if Ask(SysGetCwd, PtrInt(Buffer), PtrInt(Room)) < 0 then Result := nil else Result := Buffer;
end;

function FpGetCwd: AnsiString; begin GetDir(0, Result) end;

const
  FolderBuffer = 16384;

function FpOpenDir(Path: PChar): PDir;
var
  Handle: cint;
begin
  Handle := FpOpen(Path, O_RDONLY or O_DIRECTORY);
  if Handle < 0 then Exit(nil);
  Result := AllocMem(SizeOf(Dir));
  Result^.dd_fd := Handle;
  Result^.dd_buf := GetMem(FolderBuffer + SizeOf(Dirent));
end;

function FpOpenDir(const Path: AnsiString): PDir; begin Result := FpOpenDir(PChar(Path)) end;

function FpReadDir(var Folder: Dir): PDirent;
begin
  if Folder.dd_loc >= Folder.dd_size then
  begin
    Folder.dd_loc := 0;
    Folder.dd_size := Ask(SysReadFolder, Folder.dd_fd, PtrInt(Folder.dd_buf), FolderBuffer);
    if Folder.dd_size <= 0 then Exit(nil);
  end;
  Result := Pointer(Folder.dd_buf) + Folder.dd_loc;
  Inc(Folder.dd_loc, Result^.d_reclen);
  Folder.dd_nextoff := Result^.d_off;
end;

function FpCloseDir(var Folder: Dir): cint;
begin
  Result := FpClose(Folder.dd_fd);
  FreeMem(Folder.dd_buf);
  FreeMem(@Folder);
end;
