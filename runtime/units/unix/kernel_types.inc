{ The numbers that system calls take. }

type
  dev_t = QWord; TDev = dev_t; pDev = ^dev_t;
  ino_t = Int64; TIno = ino_t; pIno = ^ino_t;
  ino64_t = QWord; TIno64 = ino64_t; pIno64 = ^ino64_t;
  mode_t = cuint; TMode = mode_t; pMode = ^mode_t;
  nlink_t = cuint; TnLink = nlink_t; pnLink = ^nlink_t;
  off_t = Int64; TOff = off_t; pOff = ^off_t;
  off64_t = Int64; TOff64 = off64_t; pOff64 = ^off64_t;
  pid_t = cint; TPid = pid_t; pPid = ^pid_t;
  uid_t = cuint; TUid = uid_t; pUid = ^uid_t;
  gid_t = cuint; TGid = gid_t; pGid = ^gid_t;
  size_t = QWord; TSize = size_t; pSize = ^size_t;
  ssize_t = Int64; TSSize = ssize_t; pSSize = ^ssize_t;
  clock_t = QWord; TClock = clock_t; pClock = ^clock_t;
  time_t = Int64; TTime = time_t; pTime = ^time_t;
  socklen_t = cuint; TSockLen = socklen_t; pSockLen = ^socklen_t;
  psize_t = pSize; ptime_t = pTime; TIOCtlRequest = culong; pthread_t = culong;
