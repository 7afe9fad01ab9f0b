{ UnixType's records, for a unit that offers them too. }

type
  TimeVal = UnixType.TimeVal; TTimeVal = TimeVal; PTimeVal = ^TimeVal;
  TimeSpec = UnixType.TimeSpec; TTimeSpec = TimeSpec; PTimeSpec = ^TimeSpec;
  TStatFS = UnixType.TStatFS; PStatFS = ^TStatFS;
  pthread_mutex_t = UnixType.pthread_mutex_t; pthread_cond_t = UnixType.pthread_cond_t;
