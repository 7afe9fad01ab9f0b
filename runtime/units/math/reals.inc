{ The routines that exist for each type of real. This file is included once for each, as TReal. }

function Min(A, B: TReal): TReal; overload;
function Max(A, B: TReal): TReal; overload;
function Sign(X: TReal): TValueSign; overload;
function CompareValue(A, B: TReal; Tolerance: TReal = 0): TValueRelationship;
function SameValue(A, B: TReal; Tolerance: TReal = 0): Boolean; overload;
function IsZero(X: TReal; Tolerance: TReal = 0): Boolean; overload;
function IsNan(X: TReal): Boolean; overload;
function IsInfinite(X: TReal): Boolean; overload;
{ To a multiple of ten to the power Place. A half goes to even, or for SimpleRoundTo away from zero. }
function RoundTo(X: TReal; Place: TRoundToRange): TReal;
function SimpleRoundTo(X: TReal; Place: TRoundToRange = -2): TReal;
function FMod(X, Y: TReal): TReal; overload;
function DegNormalize(X: TReal): TReal;
procedure SinCos(X: TReal; out Sine, Cosine: TReal);
