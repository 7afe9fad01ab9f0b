const
  CallClose = 3; CallSocket = 41; CallConnect = 42; CallAccept = 43; CallSendto = 44; CallRecvfrom = 45;
  CallShutdown = 48; CallBind = 49; CallListen = 50; CallGetsockname = 51; CallGetpeername = 52; CallSocketpair = 53;
  CallSetsockopt = 54; CallGetsockopt = 55;

function SocketError: cint; begin Result := FpGetErrno end;
function FpSocket(Family, Kind, Protocol: cint): cint; begin Result := Ask(CallSocket, Family, Kind, Protocol) end;

function FpSocketPair(Family, Kind, Protocol: cint; Pair: pcint): cint;
begin
  Result := Ask(CallSocketpair, Family, Kind, Protocol, PtrInt(Pair));
end;

function FpBind(Socket: cint; Address: PSockAddr; Size: TSockLen): cint;
begin
  Result := Ask(CallBind, Socket, PtrInt(Address), Size);
end;

function FpListen(Socket, Backlog: cint): cint; begin Result := Ask(CallListen, Socket, Backlog) end;

function FpAccept(Socket: cint; Address: PSockAddr; Size: PSockLen): cint;
begin
  Result := AskAndWait(CallAccept, Socket, PtrInt(Address), PtrInt(Size));
end;

function FpConnect(Socket: cint; Address: PSockAddr; Size: TSockLen): cint;
begin
  Result := AskAndWait(CallConnect, Socket, PtrInt(Address), Size);
end;

function FpSendTo(Socket: cint; Buffer: Pointer; Count: TSize; Flags: cint; Address: PSockAddr; Size: TSockLen): TSSize;
begin
  Result := AskAndWait(CallSendto, Socket, PtrInt(Buffer), PtrInt(Count), Flags, PtrInt(Address), Size);
end;

function FpRecvFrom(Socket: cint; Buffer: Pointer; Count: TSize; Flags: cint; Address: PSockAddr; Size: PSockLen): TSSize;
begin
  Result := AskAndWait(CallRecvfrom, Socket, PtrInt(Buffer), PtrInt(Count), Flags, PtrInt(Address), PtrInt(Size));
end;

function FpSend(Socket: cint; Buffer: Pointer; Count: TSize; Flags: cint): TSSize;
begin
  Result := AskAndWait(CallSendto, Socket, PtrInt(Buffer), PtrInt(Count), Flags);
end;

function FpRecv(Socket: cint; Buffer: Pointer; Count: TSize; Flags: cint): TSSize;
begin
  Result := AskAndWait(CallRecvfrom, Socket, PtrInt(Buffer), PtrInt(Count), Flags);
end;

function FpShutdown(Socket, How: cint): cint; begin Result := Ask(CallShutdown, Socket, How) end;

function FpGetSockName(Socket: cint; Address: PSockAddr; Size: PSockLen): cint;
begin
  Result := Ask(CallGetsockname, Socket, PtrInt(Address), PtrInt(Size));
end;

function FpGetPeerName(Socket: cint; Address: PSockAddr; Size: PSockLen): cint;
begin
  Result := Ask(CallGetpeername, Socket, PtrInt(Address), PtrInt(Size));
end;

function FpGetSockOpt(Socket, Level, Option: cint; Value: Pointer; Size: PSockLen): cint;
begin
  Result := AskAndWait(CallGetsockopt, Socket, Level, Option, PtrInt(Value), PtrInt(Size));
end;

function FpSetSockOpt(Socket, Level, Option: cint; Value: Pointer; Size: TSockLen): cint;
begin
  Result := AskAndWait(CallSetsockopt, Socket, Level, Option, PtrInt(Value), Size);
end;

function CloseSocket(Socket: cint): cint; begin Result := Ask(CallClose, Socket) end;

procedure Sock2Text(Socket: cint; var Reader, Writer: Text);
begin
  OpenDescriptor(Reader, Socket, True, False, False);
  OpenDescriptor(Writer, Socket, True, True, False);
end;

function Connect(Socket: cint; const Address: TInetSockAddr; var Reader, Writer: Text): Boolean;
begin
  Result := FpConnect(Socket, @Address, SizeOf(Address)) = 0;
  if Result then Sock2Text(Socket, Reader, Writer);
end;

function Accept(Socket: cint; var Address: TInetSockAddr; var Reader, Writer: Text): Boolean;
var
  Size: TSockLen = SizeOf(TInetSockAddr);
begin
  Socket := FpAccept(Socket, @Address, @Size);
  Result := Socket >= 0;
  if Result then Sock2Text(Socket, Reader, Writer);
end;

function Connect(Socket: cint; const Path: ShortString; var Reader, Writer: Text): Boolean;
var
  Address: TUnixSockAddr;
  Size: cint;
begin
  Str2UnixSockAddr(Path, Address, Size);
  Result := FpConnect(Socket, @Address, Size) = 0;
  if Result then Sock2Text(Socket, Reader, Writer);
end;

function Accept(Socket: cint; var Path: ShortString; var Reader, Writer: Text): Boolean;
var
  Address: TUnixSockAddr;
  Size: TSockLen = SizeOf(TUnixSockAddr);
begin
  Address := Default(TUnixSockAddr);
  Socket := FpAccept(Socket, @Address, @Size);
  Path := Address.path;
  Result := Socket >= 0;
  if Result then Sock2Text(Socket, Reader, Writer);
end;

procedure Sock2File(Socket: cint; var Reader, Writer: file);
begin
  OpenDescriptor(Reader, Socket, False, False, False);
  OpenDescriptor(Writer, Socket, False, True, False);
end;

function Connect(Socket: cint; const Address: TInetSockAddr; var Reader, Writer: file): Boolean;
begin
  Result := FpConnect(Socket, @Address, SizeOf(Address)) = 0;
  if Result then Sock2File(Socket, Reader, Writer);
end;

function Accept(Socket: cint; var Address: TInetSockAddr; var Reader, Writer: file): Boolean;
var
  Size: TSockLen = SizeOf(TInetSockAddr);
begin
  Socket := FpAccept(Socket, @Address, @Size);
  Result := Socket >= 0;
  if Result then Sock2File(Socket, Reader, Writer);
end;

function Connect(Socket: cint; const Path: ShortString; var Reader, Writer: file): Boolean;
var
  Address: TUnixSockAddr;
  Size: cint;
begin
  Str2UnixSockAddr(Path, Address, Size);
  Result := FpConnect(Socket, @Address, Size) = 0;
  if Result then Sock2File(Socket, Reader, Writer);
end;

function Accept(Socket: cint; var Path: ShortString; var Reader, Writer: file): Boolean;
var
  Address: TUnixSockAddr;
  Size: TSockLen = SizeOf(TUnixSockAddr);
begin
  Address := Default(TUnixSockAddr);
  Socket := FpAccept(Socket, @Address, @Size);
  Path := Address.path;
  Result := Socket >= 0;
  if Result then Sock2File(Socket, Reader, Writer);
end;

procedure Str2UnixSockAddr(const Path: ShortString; var Address: TUnixSockAddr; var Size: cint);
begin
  Address.family := AF_UNIX;
  Address.path := Path;
  Size := Length(Path) + 3;
end;

function Bind(Socket: cint; const Path: ShortString): Boolean;
var
  Address: TUnixSockAddr;
  Size: cint;
begin
  Str2UnixSockAddr(Path, Address, Size);
  Result := FpBind(Socket, @Address, Size) = 0;
end;
