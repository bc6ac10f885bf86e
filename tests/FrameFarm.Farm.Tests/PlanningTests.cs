using System.Drawing;
using CsCheck;
using FrameFarm.Farm.Jobs;
using FrameFarm.Farm.Planning;
using FrameFarm.Farm.Stores;

namespace FrameFarm.Farm.Tests;

public class PlanningTests
{
    [Fact]
    public void Ranges_cover_each_frame_once_and_start_at_every_edge() =>
        Gen.Select(
                Gen.OneOf(Gen.Const(1), Gen.Const(121), Gen.Int[1, 5000]),
                Gen.Int[1, 300].Array[0, 9],
                Gen.Int[1, 4000],
                Gen.Enum<OutputFormat>()
            )
            .ForSamples(300, (count, edges, side, format) =>
            {
                var ranges = RangePlanner.Plan(
                    Specs.Film(count) with
                    {
                        Edges = edges,
                        Width = side,
                        Height = side,
                        Format = format,
                        SparesKeyFrames = format.IsVideo && side % 2 == 0,
                    }
                );
                Assert.Equal(Enumerable.Range(0, count), ranges.SelectMany(range => range.Frames()));
                Assert.All(ranges, range => Assert.InRange(range.Count, 1, 250));
                Assert.Subset(
                    ranges.Select(range => range.Start).ToHashSet(),
                    edges.Where(edge => edge < count).ToHashSet()
                );
            });

    [Theory]
    [InlineData(2160, 150, 1)]
    [InlineData(2160, 151, 2)]
    [InlineData(1080, 154, 1)]
    [InlineData(1080, 500, 2)]
    [InlineData(1080, 501, 4)]
    [InlineData(720, 250, 1)]
    [InlineData(4320, 150, 5)]
    public void An_H264_video_has_few_key_frames_up_to_4K(int height, int frames, int ranges)
    {
        var job = Specs.Film(frames) with
        {
            Width = height * 16 / 9,
            Height = height,
            SparesKeyFrames = true,
        };

        Assert.Equal(ranges, RangePlanner.Plan(job).Length);
    }

    [Fact]
    public void A_request_that_names_no_preset_is_still_that_of_a_job_stored_with_the_usual_one()
    {
        var asked = Specs.Film(60);

        Assert.True((asked with { Encoding = new() { Preset = "veryfast" } }).AsksSameAs(asked));
        Assert.False((asked with { Encoding = new() { Preset = "slow" } }).AsksSameAs(asked));
        Assert.False(
            (
                asked with
                {
                    Encoding = new() { Preset = "veryfast" },
                    SparesKeyFrames = true,
                }
            ).AsksSameAs(asked)
        );
    }

    [Fact]
    public void Lengthening_a_scene_leaves_the_cuts_in_the_others()
    {
        var before = RangePlanner.Plan(Specs.Film(300) with { Edges = [100, 200] });
        var after = RangePlanner.Plan(Specs.Film(317) with { Edges = [100, 217] });
        Assert.Equal(CutsIn(before, 0, 100), CutsIn(after, 0, 100));
        Assert.Equal(CutsIn(before, 200, 300), CutsIn(after, 217, 317));
        Assert.True(CutsIn(before, 200, 300).Length > 1);

        static int[] CutsIn(FrameRange[] ranges, int start, int end) =>
            [
                .. ranges
                    .Where(range => range.Start >= start && range.Start < end)
                    .Select(range => range.Start - start),
            ];
    }

    [Theory]
    [InlineData("0", new[] { 0 })]
    [InlineData("7, 2-4,3,5", new[] { 2, 3, 4, 5, 7 })]
    [InlineData("9-9,0-1,1-2", new[] { 0, 1, 2, 9 })]
    public void A_list_of_frames_is_sorted_and_merged(string list, int[] frames) =>
        Assert.Equal(frames, FrameList.Parse(list, 10).SelectMany(range => range.Frames()));

    [Theory]
    [InlineData("", "0,10,20-30")]
    [InlineData("-1", "0,10,20-30")]
    [InlineData("1-2-3", "0,10,20-30")]
    [InlineData("5-3", "Write 3-5")]
    [InlineData("3,10", "0 to 9")]
    [InlineData("99999999999", "0 to 9")]
    public void A_wrong_list_of_frames_is_told_its_mend(string list, string mend) =>
        Assert.Contains(mend, Assert.Throws<BadRequestException>(() => FrameList.Parse(list, 10)).Message);

    [Fact]
    public void A_segments_key_changes_with_all_that_changes_its_bytes_and_with_nothing_else()
    {
        var job = Specs.Film(60);
        JobSpec[] others =
        [
            job,
            job with
            {
                FpsNumerator = 25,
            },
            job with
            {
                Encoding = new() { Preset = "slow" },
            },
            job with
            {
                Encoding = new() { Crf = 30 },
            },
            job with
            {
                Encoding = new() { Codec = "av1" },
            },
            job with
            {
                BackgroundArgb = Color.Red.ToArgb(),
            },
            job with
            {
                Format = OutputFormat.Webp,
                Encoding = new() { Quality = 50 },
            },
            .. Enum.GetValues<OutputFormat>()
                .Except([OutputFormat.Mp4, OutputFormat.Gif])
                .Select(format => job with { Format = format }),
            job with
            {
                Versions = new("other", "encoder"),
            },
            job with
            {
                Versions = new("engine", "other"),
            },
        ];
        Assert.Distinct([
            .. others.Select(other => StoreKeys.Result(other, ["a", "b"])),
            StoreKeys.Result(job, ["b", "a"]),
        ]);
        Assert.Equal(
            StoreKeys.Result(job, ["a"]),
            StoreKeys.Result(job with { Bundle = "b", Priority = 9, Run = 2 }, ["a"])
        );
    }

    [Theory]
    [InlineData(OutputFormat.Mp4, null, "ffmpeg x264")]
    [InlineData(OutputFormat.Mov, "h265", "ffmpeg x265")]
    [InlineData(OutputFormat.Webm, null, "ffmpeg libvpx")]
    [InlineData(OutputFormat.Webm, "av1", "ffmpeg libaom")]
    [InlineData(OutputFormat.Mov, null, "ffmpeg")]
    [InlineData(OutputFormat.Png, null, "")]
    public void An_upgrade_changes_the_keys_and_the_nodes_of_the_jobs_that_use_it(
        OutputFormat format,
        string? codec,
        string used
    )
    {
        string[] parts = ["ffmpeg", "x264", "x265", "libvpx", "libaom"];
        var job = (
            Specs.Film(60) with
            {
                Format = format,
                Encoding = new() { Codec = codec },
            }
        ).On(With(upgraded: ""));
        Assert.Equal(
            used,
            Those(upgraded => StoreKeys.Result(job.On(upgraded), ["a"]) != StoreKeys.Result(job, ["a"]))
        );
        Assert.Equal(used, Those(upgraded => !upgraded.Satisfies(job.Versions)));

        string Those(Func<Versions, bool> matters) =>
            string.Join(' ', parts.Where(part => matters(With(part))));

        Versions With(string upgraded) =>
            new("engine", string.Join(", ", parts.Select(part => $"{part} {(part == upgraded ? 12 : 1)}")));
    }

    [Theory]
    [InlineData(OutputFormat.Png, false, true)]
    [InlineData(OutputFormat.Mp4, true, true)]
    [InlineData(OutputFormat.Png, true, false)]
    [InlineData(OutputFormat.Gif, true, false)]
    [InlineData(OutputFormat.Apng, true, false)]
    public void A_range_is_known_by_its_place_unless_another_decoder_may_have_made_it(
        OutputFormat format,
        bool showsClips,
        bool isKnown
    )
    {
        var job = Specs.Film(60) with { Format = format, ShowsClips = showsClips };
        Assert.Equal(
            isKnown,
            StoreKeys.Range(job, job.Frames[0]) == StoreKeys.Range(job.On(job.Versions), job.Frames[0])
        );
    }
}
