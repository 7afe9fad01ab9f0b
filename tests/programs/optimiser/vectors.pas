{$I vectors.inc}
