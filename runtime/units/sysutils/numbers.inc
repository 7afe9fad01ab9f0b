{ Numbers and booleans to text and back, and the settings that all formats follow. }

type
  TMonthNameArray = array[1..12] of string;
  TWeekNameArray = array[1..7] of string;

  TFormatSettings = record
    CurrencyFormat, NegCurrFormat: Byte;
    ThousandSeparator, DecimalSeparator: Char;
    CurrencyDecimals: Byte;
    DateSeparator, TimeSeparator, ListSeparator: Char;
    CurrencyString, ShortDateFormat, LongDateFormat: string;
    TimeAMString, TimePMString, ShortTimeFormat, LongTimeFormat: string;
    ShortMonthNames, LongMonthNames: TMonthNameArray;
    ShortDayNames, LongDayNames: TWeekNameArray;
    TwoDigitYearCenturyWindow: Word;
  end;

  TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);

var
  DefaultFormatSettings: TFormatSettings = (
    CurrencyFormat: 1; NegCurrFormat: 5; ThousandSeparator: ','; DecimalSeparator: '.'; CurrencyDecimals: 2;
    DateSeparator: '-'; TimeSeparator: ':'; ListSeparator: ','; CurrencyString: '$';
    ShortDateFormat: 'd/m/y'; LongDateFormat: 'dd" "mmmm" "yyyy'; TimeAMString: 'AM'; TimePMString: 'PM';
    ShortTimeFormat: 'hh:nn'; LongTimeFormat: 'hh:nn:ss';
    ShortMonthNames: ('Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec');
    LongMonthNames: ('January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September',
      'October', 'November', 'December');
    ShortDayNames: ('Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat');
    LongDayNames: ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');
    TwoDigitYearCenturyWindow: 50);
  FormatSettings: TFormatSettings absolute DefaultFormatSettings;

  { Older programs name the settings one by one. }
  DecimalSeparator: Char absolute DefaultFormatSettings.DecimalSeparator;
  ThousandSeparator: Char absolute DefaultFormatSettings.ThousandSeparator;
  DateSeparator: Char absolute DefaultFormatSettings.DateSeparator;
  TimeSeparator: Char absolute DefaultFormatSettings.TimeSeparator;
  ListSeparator: Char absolute DefaultFormatSettings.ListSeparator;
  TimeAMString: string absolute DefaultFormatSettings.TimeAMString;
  TimePMString: string absolute DefaultFormatSettings.TimePMString;
  TwoDigitYearCenturyWindow: Word absolute DefaultFormatSettings.TwoDigitYearCenturyWindow;
  CurrencyString: string absolute DefaultFormatSettings.CurrencyString;
  CurrencyFormat: Byte absolute DefaultFormatSettings.CurrencyFormat;
  NegCurrFormat: Byte absolute DefaultFormatSettings.NegCurrFormat;
  CurrencyDecimals: Byte absolute DefaultFormatSettings.CurrencyDecimals;
  ShortDateFormat: string absolute DefaultFormatSettings.ShortDateFormat;
  LongDateFormat: string absolute DefaultFormatSettings.LongDateFormat;
  ShortTimeFormat: string absolute DefaultFormatSettings.ShortTimeFormat;
  LongTimeFormat: string absolute DefaultFormatSettings.LongTimeFormat;
  ShortMonthNames: TMonthNameArray absolute DefaultFormatSettings.ShortMonthNames;
  LongMonthNames: TMonthNameArray absolute DefaultFormatSettings.LongMonthNames;
  ShortDayNames: TWeekNameArray absolute DefaultFormatSettings.ShortDayNames;
  LongDayNames: TWeekNameArray absolute DefaultFormatSettings.LongDayNames;

function IntToStr(Value: Int64): string;
function IntToStr(Value: QWord): string;
function IntToStr(Value: LongInt): string;
function UIntToStr(Value: QWord): string;
function IntToHex(Value: LongInt; MinDigits: LongInt = 8): string;
function IntToHex(Value: Int64; MinDigits: LongInt = 16): string;
function IntToHex(Value: QWord; MinDigits: LongInt = 16): string;
function StrToInt(const S: string): LongInt;
function StrToInt64(const S: string): Int64;
function StrToQWord(const S: string): QWord;
function StrToDWord(const S: string): DWord;
function StrToIntDef(const S: string; Default: LongInt): LongInt;
function StrToInt64Def(const S: string; Default: Int64): Int64;
function StrToQWordDef(const S: string; Default: QWord): QWord;
function TryStrToInt(const S: string; out Value: LongInt): Boolean;
function TryStrToInt64(const S: string; out Value: Int64): Boolean;
function TryStrToQWord(const S: string; out Value: QWord): Boolean;

function BoolToStr(Value: Boolean; UseWords: Boolean = False): string;
function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
function StrToBool(const S: string): Boolean;
function StrToBoolDef(const S: string; Default: Boolean): Boolean;
function TryStrToBool(const S: string; out Value: Boolean): Boolean;

function FloatToStr(Value: Extended): string;
function FloatToStr(Value: Extended; const Settings: TFormatSettings): string;
function FloatToStr(Value: Double): string;
function FloatToStr(Value: Double; const Settings: TFormatSettings): string;
function FloatToStr(Value: Single): string;
function FloatToStr(Value: Single; const Settings: TFormatSettings): string;
function FloatToStr(Value: Currency): string;
function FloatToStr(Value: Currency; const Settings: TFormatSettings): string;
function FloatToStr(Value: Int64): string;
function FloatToStr(Value: Int64; const Settings: TFormatSettings): string;
function FloatToStrF(Value: Extended; Style: TFloatFormat; Precision, Count: LongInt): string;
function FloatToStrF(Value: Extended; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Count: LongInt): string;
function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Count: LongInt): string;
function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Count: LongInt): string;
function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Count: LongInt): string;
function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Count: LongInt;
  const Settings: TFormatSettings): string;
function FormatFloat(const Picture: string; Value: Extended): string;
function FormatFloat(const Picture: string; Value: Extended; const Settings: TFormatSettings): string;
function StrToFloat(const S: string): Extended;
function StrToFloat(const S: string; const Settings: TFormatSettings): Extended;
function StrToFloatDef(const S: string; Default: Extended): Extended;
function StrToFloatDef(const S: string; Default: Extended; const Settings: TFormatSettings): Extended;
function TryStrToFloat(const S: string; out Value: Single): Boolean;
function TryStrToFloat(const S: string; out Value: Double): Boolean;
function TryStrToFloat(const S: string; out Value: Extended): Boolean;
function TryStrToFloat(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean;
function TryStrToFloat(const S: string; out Value: Extended; const Settings: TFormatSettings): Boolean;

function CurrToStr(Value: Currency): string;
function CurrToStrF(Value: Currency; Style: TFloatFormat; Count: LongInt): string;
function CurrToStrF(Value: Currency; Style: TFloatFormat; Count: LongInt; const Settings: TFormatSettings): string;
function FormatCurr(const Picture: string; Value: Currency): string;
function FormatCurr(const Picture: string; Value: Currency; const Settings: TFormatSettings): string;
function StrToCurr(const S: string): Currency;
function StrToCurrDef(const S: string; Default: Currency): Currency;
function TryStrToCurr(const S: string; out Value: Currency): Boolean;

function Format(const Template: string; const Args: array of const): string;
function Format(const Template: string; const Args: array of const; const Settings: TFormatSettings): string;
procedure FmtStr(var S: string; const Template: string; const Args: array of const);
