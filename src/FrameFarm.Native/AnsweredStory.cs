using FrameFarm.Animation.Expressions;
using FrameFarm.Compiling;
using FrameFarm.Compiling.Data;
using FrameFarm.Limits;

namespace FrameFarm.Native;

/// <summary>
/// A story in FrameFarm's own format whose expressions called a program's delegates, with every answer that
/// those gave: <c>{"story": ..., "calls": {"name": [[argument, ..., answer], ...]}}</c>.
/// </summary>
internal static class AnsweredStory
{
    public const string Format = "answered";

    public static NativeStory Read(Datum file, Func<Compilation, IStepCompiler> guestSteps, LimitSet limits)
    {
        var story = file.Required("story").AsRoot();
        return new NativeStory(story, guestSteps, limits)
        {
            Functions = file.FieldsOf("calls").ToDictionary(calls => calls.Key, calls => Replay(calls.Value)),
        };
    }

    private static ExpressionFunction Replay(Datum calls)
    {
        var noted = calls
            .Items.Select(call => call.Items.Select(item => item.ToValue()).ToArray())
            .Where(call => call.Length > 0)
            .ToList();
        var byArguments = noted.ToLookup(call => string.Join(' ', call[..^1].AsEnumerable()));

        return call =>
        {
            // Another machine's sine may differ in its last digit, and so may an argument that was worked out
            // from it. The nearest call then answers.
            var exact = byArguments[string.Join(' ', call.Values)].FirstOrDefault();
            var match = exact ?? noted.MinBy(other => Distance(call.Numbers(), other));
            return match?[^1] ?? throw call.Error("was never called while the story was built");
        };
    }

    private static double Distance(double[] arguments, Value[] noted) =>
        arguments.Zip(noted, (given, known) => Math.Abs(given - known.ToNumber())).Sum();
}
