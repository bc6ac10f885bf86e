// dotnet run --project examples/csharp -- leaderboard.mp4 [http://a-farm:8080]
using Example.Leaderboard;
using FrameFarm.Authoring;
using FrameFarm.Farm.Client;
using FrameFarm.Farm.Jobs;

using var farm = args is [_, var url] ? new HttpFarmClient(url) : null;
var result = await Leaderboard
    .Story()
    .RenderAsync(
        args.FirstOrDefault() ?? "leaderboard.mp4",
        new RenderOptions
        {
            Farm = farm,
            Progress = new Progress<JobStatus>(job =>
                Console.Error.Write($"\r{job.FramesDone} of {job.FrameCount} frames")
            ),
        }
    );
Console.WriteLine($"\nWrote {result.Output}");
