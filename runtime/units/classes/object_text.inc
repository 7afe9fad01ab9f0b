{ Components as text, as in the form files of Lazarus and Delphi. }

const
  toEOF = Char(0); toSymbol = Char(1); toString = Char(2); toInteger = Char(3); toFloat = Char(4); toWString = Char(5);

type
  { With oteLFM, bytes beyond ASCII are written as they are. }
  TObjectTextEncoding = (oteDFM, oteLFM);

  { Takes the rest of a stream apart into tokens. Any other character is a token by itself. }
  TParser = class
  private
    FText, FSpelling: string;
    FWide: UnicodeString;
    FNext, FLineStart: PChar;
    FLine: LongInt;
    FToken, FFloatType: Char;
    procedure SkipBlanks;
    function Take(const Allowed: TSysCharSet): string;
    procedure ScanNumber;
    procedure ScanString;
  public
    constructor Create(Stream: TStream);
    function NextToken: Char;
    procedure CheckToken(T: Char);
    procedure CheckTokenSymbol(const S: string);
    procedure Error(const Ident: string);
    procedure ErrorFmt(const Ident: string; const Args: array of const);
    procedure ErrorStr(const Message: string);
    procedure HexToBinary(Stream: TStream);
    function SourcePos: LongInt;
    { A symbol, with those that dots join to it. }
    function TokenComponentIdent: string;
    function TokenFloat: Extended;
    function TokenInt: Int64;
    function TokenString: string;
    function TokenWideString: WideString;
    function TokenSymbolIs(const S: string): Boolean;
    { The letter after a real, or #0. }
    property FloatType: Char read FFloatType;
    property SourceLine: LongInt read FLine;
    property Token: Char read FToken;
  end;

procedure ObjectBinaryToText(Input, Output: TStream; Encoding: TObjectTextEncoding = oteDFM);
procedure ObjectTextToBinary(Input, Output: TStream);
procedure ObjectResourceToText(Input, Output: TStream);
procedure ObjectTextToResource(Input, Output: TStream);
