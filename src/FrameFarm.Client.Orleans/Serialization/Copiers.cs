using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Scheduling;
using Orleans.Serialization.Cloning;

namespace FrameFarm.Farm.Serialization;

// These records never change, so a call within one silo may share them instead of copying them.

[RegisterCopier]
internal sealed class JobStatusCopier : ShallowCopier<JobStatus>;

[RegisterCopier]
internal sealed class NodeStatusCopier : ShallowCopier<NodeStatus>;

[RegisterCopier]
internal sealed class VersionsCopier : ShallowCopier<Versions>;
