{ C's types, each with a pointer to it. }

type
  cint8 = ShortInt; pcint8 = ^cint8; cchar = ShortInt; pcchar = ^cchar; cschar = ShortInt; pcschar = ^cschar;
  cuint8 = Byte; pcuint8 = ^cuint8; cuchar = Byte; pcuchar = ^cuchar;
  cint16 = SmallInt; pcint16 = ^cint16; cshort = SmallInt; pcshort = ^cshort; csshort = SmallInt; pcsshort = ^csshort;
  cuint16 = Word; pcuint16 = ^cuint16; cushort = Word; pcushort = ^cushort;
  cint32 = LongInt; pcint32 = ^cint32; cint = LongInt; pcint = ^cint; csint = LongInt; pcsint = ^csint;
  csigned = LongInt; pcsigned = ^csigned;
  cuint32 = LongWord; pcuint32 = ^cuint32; cuint = LongWord; pcuint = ^cuint;
  cunsigned = LongWord; pcunsigned = ^cunsigned;
  cint64 = Int64; pcint64 = ^cint64; clong = Int64; pclong = ^clong; cslong = Int64; pcslong = ^cslong;
  clonglong = Int64; pclonglong = ^clonglong; cslonglong = Int64; pcslonglong = ^cslonglong;
  cuint64 = QWord; pcuint64 = ^cuint64; culong = QWord; pculong = ^culong;
  culonglong = QWord; pculonglong = ^culonglong; csize_t = QWord; pcsize_t = ^csize_t;
  cbool = LongBool; pcbool = ^cbool;
  cfloat = Single; pcfloat = ^cfloat;
  cdouble = Double; pcdouble = ^cdouble;
  clongdouble = CExtended; pclongdouble = ^clongdouble;
  coff_t = Int64;
