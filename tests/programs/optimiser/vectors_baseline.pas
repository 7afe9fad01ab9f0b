{ test: flags --cpu baseline }
{$I vectors.inc}
