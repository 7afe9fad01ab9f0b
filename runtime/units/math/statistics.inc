{ Sums, means and spreads: of an array, or of Count reals at an address. This file is included once for each type
  of real, as TReal, with PReal for a pointer to one. }

function Sum(const Data: array of TReal): Float;
function Mean(const Data: array of TReal): Float;
function MinValue(const Data: array of TReal): TReal;
function MaxValue(const Data: array of TReal): TReal;
function SumOfSquares(const Data: array of TReal): Float;
function Norm(const Data: array of TReal): Float;
function TotalVariance(const Data: array of TReal): Float;
function Variance(const Data: array of TReal): Float;
function PopnVariance(const Data: array of TReal): Float;
function StdDev(const Data: array of TReal): Float;
function PopnStdDev(const Data: array of TReal): Float;
procedure MeanAndStdDev(const Data: array of TReal; var Middle, Deviation: Float);
procedure SumsAndSquares(const Data: array of TReal; var Total, Squares: Float);
procedure MomentSkewKurtosis(const Data: array of TReal; out M1, M2, M3, M4, Skew, Kurtosis: Float);

function Sum(Data: PReal; Count: LongInt): Float;
function Mean(Data: PReal; Count: LongInt): Float;
function MinValue(Data: PReal; Count: LongInt): TReal;
function MaxValue(Data: PReal; Count: LongInt): TReal;
function SumOfSquares(Data: PReal; Count: LongInt): Float;
function Norm(Data: PReal; Count: LongInt): Float;
function TotalVariance(Data: PReal; Count: LongInt): Float;
function Variance(Data: PReal; Count: LongInt): Float;
function PopnVariance(Data: PReal; Count: LongInt): Float;
function StdDev(Data: PReal; Count: LongInt): Float;
function PopnStdDev(Data: PReal; Count: LongInt): Float;
procedure MeanAndStdDev(Data: PReal; Count: LongInt; var Middle, Deviation: Float);
