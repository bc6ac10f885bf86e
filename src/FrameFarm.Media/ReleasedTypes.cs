using System.Runtime.CompilerServices;
using FrameFarm.Media;

// Programs built against 0.1.0 look for this type here.
[assembly: TypeForwardedTo(typeof(Frame))]
