using FrameFarm.Animation.Expressions;

namespace FrameFarm.Animation.Paths;

/// <summary>Maps a track's number to a point with one or more coordinates.</summary>
public delegate double[] MotionPath(double position, Scope scope);
