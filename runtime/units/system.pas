unit System;

interface

implementation

end.
