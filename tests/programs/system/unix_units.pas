{ BaseUnix and its kin, and a conversation with a server of its own on the loopback address. }
{$mode objfpc}{$H+}
uses BaseUnix, Unix, UnixType, Errors, Linux, TermIO, Syscall, Sockets;

var
  Signals: Integer;

procedure Count(Signal: LongInt; Info: PSigInfo; Context: PSigContext); cdecl;
begin
  if Info^._sifields._kill._pid = FpGetPid then Inc(Signals, Signal);
end;

var
  Handle, Server, Client, Status: cint;
  Facts: Stat;
  Folder: PDir;
  Entry: PDirent;
  Action: SigActionRec;
  Handles: TFDSet;
  Ends: TFilDes;
  Address: TInetSockAddr;
  Size: TSockLen = SizeOf(TInetSockAddr);
  Time: TimeSpec;
  Reader, Writer: Text;
  Line: string;
  Mapped: PChar;
begin
  WriteLn(SizeOf(Stat), ' ', SizeOf(TSigInfo), ' ', SizeOf(SigActionRec), ' ', SizeOf(Termios), ' ', SizeOf(EPoll_Event), ' ',
    SizeOf(TInetSockAddr6), ' ', SizeOf(FLock), ' ', SizeOf(TStatFS), ' ', SizeOf(TSysInfo));
  WriteLn(FpOpen('missing', O_RDONLY), ' ', StrError(Errno));
  FpMkDir('box', &755);
  Handle := FpOpen('box/a', O_RDWR or O_CREAT, &600);
  WriteLn(FpWrite(Handle, PChar('hello'), 5), ' ', FpSymlink('a', 'box/b'), ' ', FpReadLink('box/b'), ' ', IsATTY(Handle));
  FpLStat('box/b', Facts);
  Write(FpS_ISLNK(Facts.st_mode), ' ');
  FpStat('box/b', Facts);
  WriteLn(Facts.st_size, ' ', OctStr(Facts.st_mode, 6));
  Mapped := FpMMap(nil, 5, PROT_READ, MAP_SHARED, Handle, 0);
  WriteLn(Mapped, ' ', FpMMap(nil, 5, PROT_READ, MAP_SHARED, -1, 0) = MAP_FAILED);
  Folder := FpOpenDir('box');
  Status := 0;
  repeat
    Entry := FpReadDir(Folder^);
    if Entry <> nil then Inc(Status, Length(StrPas(Entry^.d_name)));
  until Entry = nil;
  WriteLn(Status, ' ', FpCloseDir(Folder^), ' ', FpRmDir('box'), ' ', Errno = ESysENOTEMPTY);

  FillChar(Action, SizeOf(Action), 0);
  Action.sa_handler := @Count;
  Action.sa_flags := SA_SIGINFO;
  FpSigAction(SIGUSR1, @Action, nil);
  FpSigAddSet(Action.sa_mask, SIGUSR1);
  FpSigProcMask(SIG_BLOCK, @Action.sa_mask, nil);
  FpKill(FpGetPid, SIGUSR1);
  Write(Signals, ' ');
  FpSigProcMask(SIG_UNBLOCK, @Action.sa_mask, nil);
  WriteLn(Signals, ' ', Do_SysCall(syscall_nr_getpid) = FpGetPid, ' ', clock_gettime(CLOCK_MONOTONIC, @Time));

  FpPipe(Ends);
  FpFD_Zero(Handles);
  FpFD_Set(Ends[0], Handles);
  WriteLn(FpSelect(Ends[0] + 1, @Handles, nil, nil, 1), ' ', FpFD_IsSet(Ends[0], Handles));
  Flush(Output);
  POpen(Reader, 'echo from a child; exit 3', 'R');
  ReadLn(Reader, Line);
  WriteLn(Line, ' ', PClose(Reader));

  Server := FpSocket(AF_INET, SOCK_STREAM, 0);
  Address.sin_family := AF_INET;
  Address.sin_port := 0;
  Address.sin_addr := StrToNetAddr('127.0.0.1');
  WriteLn(FpBind(Server, @Address, Size), ' ', FpListen(Server, 1), ' ', FpGetSockName(Server, @Address, @Size));
  Client := FpSocket(AF_INET, SOCK_STREAM, 0);
  WriteLn(FpConnect(Client, @Address, Size), ' ', FpSend(Client, PChar('ping'#10), 5, 0));
  Sock2Text(FpAccept(Server, @Address, @Size), Reader, Writer);
  Reset(Reader);
  Rewrite(Writer);
  ReadLn(Reader, Line);
  WriteLn(Writer, Line, ' from ', NetAddrToStr(Address.sin_addr));
  Flush(Writer);
  SetLength(Line, 19);
  WriteLn(FpRecv(Client, PChar(Line), 19, MSG_WAITALL), ' ', Line, ' ', CloseSocket(Client), ' ', CloseSocket(Client));
  WriteLn(HostAddrToStr6(StrToHostAddr6('2001:db8::1')), ' ', HostAddrToStr6(StrToHostAddr6('::1')), ' ', StrToHostAddr('1.2.3.256').s_addr);
end.
