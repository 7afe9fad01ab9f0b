{ Sockets, and addresses as text. A routine that fails gives -1, and leaves the cause for SocketError. }
unit Sockets;

{$mode objfpc}{$H+}{$I-}

interface

uses BaseUnix;

{$I unix/socket_constants.inc}

type
  TSocket = LongInt; sa_family_t = cushort; TSockLen = BaseUnix.TSockLen;
  TSockArray = array[1..2] of LongInt; TSockPairArray = array[0..1] of LongInt;
  Linger = record l_onoff, l_linger: cint end; TLinger = Linger; PLinger = ^Linger;
  ucred = record pid, uid, gid: cuint end; Pucred = ^ucred;

  in_addr = packed record
    case Boolean of
      False: (s_addr: cuint);
      True: (s_bytes: array[1..4] of Byte);
  end;
  TIn_addr = in_addr; TInAddr = in_addr; pin_addr = ^in_addr; PInAddr = ^in_addr; in_addrbytes = array[1..4] of Byte;

  in6_addr = packed record
    case Byte of
      0: (u6_addr8: array[0..15] of Byte);
      1: (u6_addr16: array[0..7] of Word);
      2: (u6_addr32: array[0..3] of Cardinal);
      3: (s6_addr8: array[0..15] of ShortInt);
      4: (s6_addr: array[0..15] of ShortInt);
      5: (s6_addr16: array[0..7] of SmallInt);
      6: (s6_addr32: array[0..3] of LongInt);
  end;
  TIn6_addr = in6_addr; TIn6Addr = in6_addr; pin6_addr = ^in6_addr; PIn6Addr = ^in6_addr;

  SockAddr = packed record
    case Boolean of
      False: (sa_family: sa_family_t; sa_data: array[0..13] of Byte);
      True: (sin_family: sa_family_t; sin_port: cushort; sin_addr: in_addr; sin_zero: array[0..7] of Byte);
  end;
  TSockAddr = SockAddr; PSockAddr = ^SockAddr;

  sockaddr_in = packed record sin_family: sa_family_t; sin_port: cushort; sin_addr: in_addr; xpad: array[0..7] of Char end;
  TInetSockAddr = sockaddr_in; PInetSockAddr = ^sockaddr_in; psockaddr_in = ^sockaddr_in;

  sockaddr_in6 = packed record
    sin6_family: sa_family_t;
    sin6_port: cushort;
    sin6_flowinfo: cuint;
    sin6_addr: in6_addr;
    sin6_scope_id: cuint;
  end;
  TInetSockAddr6 = sockaddr_in6; PInetSockAddr6 = ^sockaddr_in6; psockaddr_in6 = ^sockaddr_in6;

  sockaddr_un = packed record sun_family: sa_family_t; sun_path: array[0..107] of Char end; psockaddr_un = ^sockaddr_un;
  TUnixSockAddr = packed record family: sa_family_t; path: array[0..107] of Char end;

const
  NoAddress: in_addr = (s_addr: 0);
  NoNet: in_addr = (s_addr: 0);
  NoAddress6: in6_addr = (u6_addr32: (0, 0, 0, 0));
  NoNet6: in6_addr = (u6_addr32: (0, 0, 0, 0));

{$I unix/sockets.inc}
{$I unix/addresses.inc}

implementation

{$I unix/results.inc}
{$I unix/sockets_impl.inc}
{$I unix/addresses_impl.inc}

end.
