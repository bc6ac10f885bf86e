using System.CommandLine;
using FrameFarm.Farm.Jobs;
using FrameFarm.Server;
using FrameFarm.Server.Configuration;

namespace FrameFarm.Cli.Commands;

internal sealed class NodeCommand() : HostCommand("node", "Render for a cluster", "http://127.0.0.1:0")
{
    protected override Task RunAsync(ParseResult parsed, NodeSettings node, CancellationToken stop) =>
        node.Postgres is null
            ? throw new BadRequestException(
                "A node needs --postgres, with the connection that its server uses."
            )
            : FarmHost.RunAsync(node, null, stop);
}
