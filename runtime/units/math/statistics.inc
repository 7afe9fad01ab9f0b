{ Sums, means and spreads: of an array, or of Count reals at an address. }

function Sum(const Data: array of Single): Float;
function Sum(const Data: array of Double): Float;
function SumInt(const Data: array of LongInt): Int64;
function SumInt(const Data: array of Int64): Int64;
function Mean(const Data: array of Single): Float;
function Mean(const Data: array of Double): Float;
function Mean(const Data: array of LongInt): Float;
function Mean(const Data: array of Int64): Float;
function MinValue(const Data: array of LongInt): LongInt;
function MaxValue(const Data: array of LongInt): LongInt;
function MinValue(const Data: array of Double): Double;
function MaxValue(const Data: array of Double): Double;
function MinIntValue(const Data: array of LongInt): LongInt;
function MaxIntValue(const Data: array of LongInt): LongInt;
function SumOfSquares(const Data: array of Double): Float;
function Norm(const Data: array of Double): Float;
function TotalVariance(const Data: array of Double): Float;
function Variance(const Data: array of Double): Float;
function PopnVariance(const Data: array of Double): Float;
function StdDev(const Data: array of Double): Float;
function PopnStdDev(const Data: array of Double): Float;
procedure MeanAndStdDev(const Data: array of Double; var Middle, Deviation: Float);

procedure SumsAndSquares(const Data: array of Double; var Total, Squares: Float);
procedure MomentSkewKurtosis(const Data: array of Double; out M1, M2, M3, M4, Skew, Kurtosis: Float);
function Sum(Data: PFloat; Count: LongInt): Float;
function Mean(Data: PFloat; Count: LongInt): Float;
function MinValue(Data: PFloat; Count: LongInt): Float;
function MaxValue(Data: PFloat; Count: LongInt): Float;
function SumOfSquares(Data: PFloat; Count: LongInt): Float;
function Norm(Data: PFloat; Count: LongInt): Float;
function TotalVariance(Data: PFloat; Count: LongInt): Float;
function Variance(Data: PFloat; Count: LongInt): Float;
function PopnVariance(Data: PFloat; Count: LongInt): Float;
function StdDev(Data: PFloat; Count: LongInt): Float;
function PopnStdDev(Data: PFloat; Count: LongInt): Float;
procedure MeanAndStdDev(Data: PFloat; Count: LongInt; var Middle, Deviation: Float);
