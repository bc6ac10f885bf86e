using FrameFarm.AppHost;

var builder = DistributedApplication.CreateBuilder(args);
var data = Path.GetFullPath(
    builder.Configuration["DataFolder"] ?? "../artifacts/farm",
    builder.AppHostDirectory
);
var database = builder.AddFarmDatabase();

AddFarmProcess("server", "serve", workers: 0, port: 5080);
AddFarmProcess("node", "node", workers: Math.Max(1, Environment.ProcessorCount / 2)).WithReplicas(2);

builder.Build().Run();

IResourceBuilder<ProjectResource> AddFarmProcess(string name, string command, int workers, int? port = null)
{
    var process = builder
        .AddProject<Projects.FrameFarm_Cli>(name, launchProfileName: null)
        .WithArgs(command, "--workers", $"{workers}", "--data-dir", data)
        .WithHttpEndpoint(port)
        .WithHttpHealthCheck("/health")
        .WithEnvironment("FRAMEFARM_POSTGRES", database)
        .WaitFor(database);
    var ownPort = process.GetEndpoint("http").Property(EndpointProperty.TargetPort);
    return process.WithEnvironment("FRAMEFARM_URLS", $"http://localhost:{ownPort}");
}
