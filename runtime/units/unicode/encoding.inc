{ Between UTF-16 and bytes. The indices of a string count from 1, and those of an array from 0. }

type
  EEncodingError = class(Exception);
  TUnicodeCharArray = array of WideChar;

  TEncoding = class
  private
    FCodePage: Cardinal;
    class function Standard(Page: TSystemCodePage): TEncoding; static;
    class function GetDefault: TEncoding; static;
    class function GetASCII: TEncoding; static;
    class function GetUnicode: TEncoding; static;
    class function GetBigEndianUnicode: TEncoding; static;
    class function GetUTF8: TEncoding; static;
    function GetEncodingName: UnicodeString;
    function GetIsSingleByte: Boolean;
  public
    class function Convert(Source, Destination: TEncoding; const Bytes: TBytes): TBytes; static;
    class function Convert(Source, Destination: TEncoding; const Bytes: TBytes; Index, Count: LongInt): TBytes; static;
    class function IsStandardEncoding(Encoding: TEncoding): Boolean; static;
    { Gives the length of the byte order mark. An Encoding that is nil is chosen by the mark. }
    class function GetBufferEncoding(const Buffer: TBytes; var Encoding: TEncoding; Fallback: TEncoding = nil): LongInt; static;
    { The caller frees these. }
    class function GetEncoding(Page: LongInt): TEncoding; static;
    class function GetEncoding(const Name: UnicodeString): TEncoding; static;
    function Clone: TEncoding;
    function GetBytes(const S: UnicodeString): TBytes;
    function GetBytes(const Chars: TUnicodeCharArray): TBytes;
    function GetBytes(const Chars: TUnicodeCharArray; Index, Count: LongInt): TBytes;
    function GetBytes(const S: UnicodeString; Index, Count: LongInt; const Bytes: TBytes; At: LongInt): LongInt;
    function GetByteCount(const S: UnicodeString): LongInt;
    function GetByteCount(const S: UnicodeString; Index, Count: LongInt): LongInt;
    function GetByteCount(const Chars: TUnicodeCharArray): LongInt;
    function GetString(const Bytes: TBytes): UnicodeString;
    function GetString(const Bytes: TBytes; Index, Count: LongInt): UnicodeString;
    function GetChars(const Bytes: TBytes): TUnicodeCharArray;
    function GetChars(const Bytes: TBytes; Index, Count: LongInt): TUnicodeCharArray;
    function GetCharCount(const Bytes: TBytes): LongInt;
    function GetCharCount(const Bytes: TBytes; Index, Count: LongInt): LongInt;
    { Being virtual, these are compiled only if the program makes an encoding. }
    function GetAnsiBytes(const S: string): TBytes; virtual;
    function GetAnsiString(const Bytes: TBytes): string; virtual;
    function GetAnsiString(const Bytes: TBytes; Index, Count: LongInt): string;
    function GetAnsiBytes(const S: string; Index, Count: LongInt): TBytes;
    function GetMaxByteCount(CharCount: LongInt): LongInt;
    function GetMaxCharCount(ByteCount: LongInt): LongInt;
    function GetPreamble: TBytes; virtual;
    property CodePage: Cardinal read FCodePage;
    property EncodingName: UnicodeString read GetEncodingName;
    property IsSingleByte: Boolean read GetIsSingleByte;
    class property ANSI: TEncoding read GetDefault;
    class property Default: TEncoding read GetDefault;
    class property SystemEncoding: TEncoding read GetDefault;
    class property ASCII: TEncoding read GetASCII;
    class property Unicode: TEncoding read GetUnicode;
    class property BigEndianUnicode: TEncoding read GetBigEndianUnicode;
    class property UTF8: TEncoding read GetUTF8;
  end;

  TMBCSEncoding = class(TEncoding)
    constructor Create(Page: LongInt = CP_ACP);
  end;

  TUTF8Encoding = class(TMBCSEncoding)
    constructor Create;
  end;

  TUnicodeEncoding = class(TEncoding)
    constructor Create;
  end;

  TBigEndianUnicodeEncoding = class(TUnicodeEncoding)
    constructor Create;
  end;
