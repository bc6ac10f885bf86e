using System.Text;
using FrameFarm.Stories.Bundles;
using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Clips;

public sealed class HeifPictureTests : IDisposable
{
    private static readonly int[] Red = [0x20, 0x40, 0xC8, 255];

    private readonly TempFolder _folder = new();

    public HeifPictureTests()
    {
        foreach (var name in new[] { "odd.avif", "odd.heic" })
        {
            File.Copy(
                Repository.PathOf("tests", "FrameFarm.Media.Tests", "Pictures", name),
                _folder.PathOf(name)
            );
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("<img src=odd.avif>")]
    [InlineData("<div style='height: 20px; background: url(odd.heic)'></div>")]
    [InlineData("<picture><source type=image/avif srcset=odd.avif><img src=unused.png></picture>")]
    [InlineData("<picture><source type=image/avif srcset=gone.avif><img src=odd.avif></picture>")]
    public void A_story_shows_them(string html)
    {
        var bundle = Load($"scenes: [{{html: \"{html}\", duration: 1f}}]");

        Footage.AssertNear(Red, BitConverter.GetBytes(TestStory.PixelAt(bundle, 0, 5, 5)), levels: 3);
    }

    [Fact]
    public void A_variable_of_the_type_image_takes_them()
    {
        var bundle = Load(
            """
            inputs: { photo: { type: image, default: odd.heic } }
            scenes: [{html: "<img src='{{photo}}'>", duration: 1f}]
            """
        );

        Footage.AssertNear(Red, BitConverter.GetBytes(TestStory.PixelAt(bundle, 0, 5, 5)), levels: 3);
    }

    [Fact]
    public void Damage_that_only_the_decoder_sees_is_found_when_the_story_is_loaded()
    {
        var file = File.ReadAllBytes(_folder.PathOf("odd.avif"));
        file.AsSpan(file.AsSpan().IndexOf("mdat"u8) + 4).Fill(0xEE);
        File.WriteAllBytes(_folder.PathOf("odd.avif"), file);

        var error = Assert.Throws<StoryException>(() =>
            Load("scenes: [{html: <img src=odd.avif>, duration: 1f}]")
        );

        Assert.Contains("odd.avif is damaged", error.Message);
    }

    /// <summary>Without its signature a profile is none, and without its red it has no matrix.</summary>
    [Theory]
    [InlineData("acsp")]
    [InlineData("rXYZ")]
    public void A_profile_that_cannot_be_applied_is_warned_of(string tag)
    {
        var file = File.ReadAllBytes(
            Repository.PathOf("tests", "FrameFarm.Media.Tests", "Pictures", "profile.avif")
        );
        file[file.AsSpan().IndexOf(Encoding.ASCII.GetBytes(tag))] = (byte)'x';
        File.WriteAllBytes(_folder.PathOf("a.avif"), file);

        var story = StoryLoader.Load(
            _folder.Write(
                "story.yaml",
                "{width: 40, height: 40, scenes: [{html: <img src=a.avif>, duration: 1f}]}"
            )
        );

        Assert.Contains("a.avif has a colour profile", Assert.Single(story.Warnings).Message);
        Assert.Equal(255u, TestStory.PixelAt(story.Bundle, 0, 5, 5) >> 24);
    }

    private Bundle Load(string yaml)
    {
        var story = StoryLoader.Load(_folder.Write("story.yaml", $"width: 40\nheight: 40\n{yaml}"));
        Assert.Empty(story.Warnings);
        return story.Bundle;
    }
}
