{ Between the machine's order of bytes and the network's. }
function htonl(X: Cardinal): Cardinal;
function ntohl(X: Cardinal): Cardinal;
function htons(X: Word): Word;
function ntohs(X: Word): Word;
function HostToNet(X: LongInt): LongInt;
function NetToHost(X: LongInt): LongInt;
function ShortHostToNet(X: Word): Word;
function ShortNetToHost(X: Word): Word;
function HostToNet(X: in_addr): in_addr;
function NetToHost(X: in_addr): in_addr;

{ Text that is no address gives zeros. }
function NetAddrToStr(Address: in_addr): AnsiString;
function HostAddrToStr(Address: in_addr): AnsiString;
function TryStrToHostAddr(Text: AnsiString; out Address: in_addr): Boolean;
function StrToHostAddr(Text: AnsiString): in_addr;
function StrToNetAddr(Text: AnsiString): in_addr;
function HostAddrToStr6(Address: in6_addr): AnsiString;
function TryStrToHostAddr6(Text: AnsiString; out Address: in6_addr): Boolean;
function StrToHostAddr6(Text: AnsiString): in6_addr;
function StrToNetAddr6(Text: AnsiString): in6_addr;
function NetAddrToStr6(Address: in6_addr): AnsiString;
