using System.Runtime.CompilerServices;

// Programs built against 0.1.0 look for these types here.
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Client.Downloads))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Client.FarmException))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Client.HttpFarmClient))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Client.IFarmClient))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Client.JobPage))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Client.JobRequest))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Hosting.ClusterAccess))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.BadRequestException))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.EncodingSettings))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.JobState))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.JobStatus))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.OutputFormat))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.RenderSettings))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Jobs.Versions))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Scheduling.NodeState))]
[assembly: TypeForwardedTo(typeof(FrameFarm.Farm.Scheduling.NodeStatus))]
