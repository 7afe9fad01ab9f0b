{ Methods on reals and booleans. }

type
  {$scopedenums on}
  TUseBoolStrs = (False, True);
  {$scopedenums off}

  TSingleHelper = type helper for Single
  private
    function GetByte(Index: Cardinal): Byte;
    procedure SetByte(Index: Cardinal; Value: Byte);
    function GetWord(Index: Cardinal): Word;
    procedure SetWord(Index: Cardinal; Value: Word);
    function GetSign: Boolean;
    procedure SetSign(Value: Boolean);
    function GetExp: QWord;
    procedure SetExp(Value: QWord);
    function GetFrac: QWord;
    procedure SetFrac(Value: QWord);
  public
    const Epsilon: Single = 1.4012984643248170709e-45; MaxValue: Single = 340282346638528859811704183484516925440.0; MinValue: Single = -340282346638528859811704183484516925440.0;
    const PositiveInfinity: Single = 1.0 / 0.0; NegativeInfinity: Single = -1.0 / 0.0; NaN: Single = 0.0 / 0.0;
    class function Size: LongInt; static;
    class function Parse(const S: string): Single; static;
    class function Parse(const S: string; const Settings: TFormatSettings): Single; static;
    class function TryParse(const S: string; out Value: Single): Boolean; static;
    class function TryParse(const S: string; out Value: Single; const Settings: TFormatSettings): Boolean; static;
    class function ToString(const Value: Single): string; static;
    class function ToString(const Value: Single; const Settings: TFormatSettings): string; static;
    class function ToString(const Value: Single; Style: TFloatFormat; Precision, Digits: LongInt): string; static;
    class function ToString(const Value: Single; Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; static;
    function ToString: string;
    function ToString(const Settings: TFormatSettings): string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string;
    class function IsNan(const Value: Single): Boolean; static;
    function IsNan: Boolean;
    class function IsInfinity(const Value: Single): Boolean; static;
    function IsInfinity: Boolean;
    class function IsPositiveInfinity(const Value: Single): Boolean; static;
    function IsPositiveInfinity: Boolean;
    class function IsNegativeInfinity(const Value: Single): Boolean; static;
    function IsNegativeInfinity: Boolean;
    function SpecialType: TFloatSpecial;
    function Exponent: LongInt;
    function Mantissa: QWord;
    function Fraction: Extended;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt);
    property Bytes[Index: Cardinal]: Byte read GetByte write SetByte;
    property Words[Index: Cardinal]: Word read GetWord write SetWord;
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
  end;

  TDoubleHelper = type helper for Double
  private
    function GetByte(Index: Cardinal): Byte;
    procedure SetByte(Index: Cardinal; Value: Byte);
    function GetWord(Index: Cardinal): Word;
    procedure SetWord(Index: Cardinal; Value: Word);
    function GetSign: Boolean;
    procedure SetSign(Value: Boolean);
    function GetExp: QWord;
    procedure SetExp(Value: QWord);
    function GetFrac: QWord;
    procedure SetFrac(Value: QWord);
  public
    const Epsilon: Double = 4.9406564584124654418e-324; MaxValue: Double = 1.7976931348623157081e308; MinValue: Double = -1.7976931348623157081e308;
    const PositiveInfinity: Double = 1.0 / 0.0; NegativeInfinity: Double = -1.0 / 0.0; NaN: Double = 0.0 / 0.0;
    class function Size: LongInt; static;
    class function Parse(const S: string): Double; static;
    class function Parse(const S: string; const Settings: TFormatSettings): Double; static;
    class function TryParse(const S: string; out Value: Double): Boolean; static;
    class function TryParse(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean; static;
    class function ToString(const Value: Double): string; static;
    class function ToString(const Value: Double; const Settings: TFormatSettings): string; static;
    class function ToString(const Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): string; static;
    class function ToString(const Value: Double; Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; static;
    function ToString: string;
    function ToString(const Settings: TFormatSettings): string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string;
    class function IsNan(const Value: Double): Boolean; static;
    function IsNan: Boolean;
    class function IsInfinity(const Value: Double): Boolean; static;
    function IsInfinity: Boolean;
    class function IsPositiveInfinity(const Value: Double): Boolean; static;
    function IsPositiveInfinity: Boolean;
    class function IsNegativeInfinity(const Value: Double): Boolean; static;
    function IsNegativeInfinity: Boolean;
    function SpecialType: TFloatSpecial;
    function Exponent: LongInt;
    function Mantissa: QWord;
    function Fraction: Extended;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt);
    property Bytes[Index: Cardinal]: Byte read GetByte write SetByte;
    property Words[Index: Cardinal]: Word read GetWord write SetWord;
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
  end;

  TExtendedHelper = type helper for Extended
  private
    function GetByte(Index: Cardinal): Byte;
    procedure SetByte(Index: Cardinal; Value: Byte);
    function GetWord(Index: Cardinal): Word;
    procedure SetWord(Index: Cardinal; Value: Word);
    function GetSign: Boolean;
    procedure SetSign(Value: Boolean);
    function GetExp: QWord;
    procedure SetExp(Value: QWord);
    function GetFrac: QWord;
    procedure SetFrac(Value: QWord);
  public
    const Epsilon: Extended = 3.64519953188247460253e-4951; MaxValue: Extended = 1.18973149535723176502e4932; MinValue: Extended = -1.18973149535723176502e4932;
    const PositiveInfinity: Extended = 1.0 / 0.0; NegativeInfinity: Extended = -1.0 / 0.0; NaN: Extended = 0.0 / 0.0;
    class function Size: LongInt; static;
    class function Parse(const S: string): Extended; static;
    class function Parse(const S: string; const Settings: TFormatSettings): Extended; static;
    class function TryParse(const S: string; out Value: Extended): Boolean; static;
    class function TryParse(const S: string; out Value: Extended; const Settings: TFormatSettings): Boolean; static;
    class function ToString(const Value: Extended): string; static;
    class function ToString(const Value: Extended; const Settings: TFormatSettings): string; static;
    class function ToString(const Value: Extended; Style: TFloatFormat; Precision, Digits: LongInt): string; static;
    class function ToString(const Value: Extended; Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string; static;
    function ToString: string;
    function ToString(const Settings: TFormatSettings): string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string;
    class function IsNan(const Value: Extended): Boolean; static;
    function IsNan: Boolean;
    class function IsInfinity(const Value: Extended): Boolean; static;
    function IsInfinity: Boolean;
    class function IsPositiveInfinity(const Value: Extended): Boolean; static;
    function IsPositiveInfinity: Boolean;
    class function IsNegativeInfinity(const Value: Extended): Boolean; static;
    function IsNegativeInfinity: Boolean;
    function SpecialType: TFloatSpecial;
    function Exponent: LongInt;
    function Mantissa: QWord;
    function Fraction: Extended;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt);
    property Bytes[Index: Cardinal]: Byte read GetByte write SetByte;
    property Words[Index: Cardinal]: Word read GetWord write SetWord;
    property Sign: Boolean read GetSign write SetSign;
    property Exp: QWord read GetExp write SetExp;
    property Frac: QWord read GetFrac write SetFrac;
  end;

  TBooleanHelper = type helper for Boolean
    class function Size: LongInt; static;
    class function Parse(const S: string): Boolean; static;
    class function TryToParse(const S: string; out Value: Boolean): Boolean; static;
    class function ToString(const Value: Boolean; UseWords: TUseBoolStrs = TUseBoolStrs.False): string; static;
    function ToString(UseWords: TUseBoolStrs = TUseBoolStrs.False): string;
    function ToInteger: LongInt;
  end;

  TByteBoolHelper = type helper for ByteBool
    class function Size: LongInt; static;
    class function Parse(const S: string): Boolean; static;
    class function TryToParse(const S: string; out Value: Boolean): Boolean; static;
    class function ToString(const Value: Boolean; UseWords: TUseBoolStrs = TUseBoolStrs.False): string; static;
    function ToString(UseWords: TUseBoolStrs = TUseBoolStrs.False): string;
    function ToInteger: LongInt;
  end;

  TWordBoolHelper = type helper for WordBool
    class function Size: LongInt; static;
    class function Parse(const S: string): Boolean; static;
    class function TryToParse(const S: string; out Value: Boolean): Boolean; static;
    class function ToString(const Value: Boolean; UseWords: TUseBoolStrs = TUseBoolStrs.False): string; static;
    function ToString(UseWords: TUseBoolStrs = TUseBoolStrs.False): string;
    function ToInteger: LongInt;
  end;

  TLongBoolHelper = type helper for LongBool
    class function Size: LongInt; static;
    class function Parse(const S: string): Boolean; static;
    class function TryToParse(const S: string; out Value: Boolean): Boolean; static;
    class function ToString(const Value: Boolean; UseWords: TUseBoolStrs = TUseBoolStrs.False): string; static;
    function ToString(UseWords: TUseBoolStrs = TUseBoolStrs.False): string;
    function ToInteger: LongInt;
  end;
