using FrameFarm.Stories.Tests.Harness;

namespace FrameFarm.Stories.Tests.Captions;

/// <summary>The JSON is written with single quotes, which <see cref="Read"/> replaces.</summary>
public sealed class TranscriptTests
{
    private static readonly Dictionary<string, string> Programs = new()
    {
        ["Whisper"] = """
            {'text': ' Hi, you all. Bye', 'language': 'en', 'segments': [
              {'id': 0, 'start': 1, 'end': 3, 'text': ' Hi, you all.', 'tokens': [50364, 2421], 'words': [
                {'word': ' Hi,', 'start': 1, 'end': 1.5, 'probability': 0.9},
                {'word': ' you', 'start': 2, 'end': 2.5}, {'word': ' all.', 'start': 2.5, 'end': 3}]},
              {'id': 1, 'start': 3, 'end': 4, 'text': ' Bye', 'words': [{'word': ' Bye', 'start': 3, 'end': 4}]}]}
            """,
        ["the API, with segments"] = """
            {'task': 'transcribe', 'language': 'english', 'text': 'Hi, you all. Bye',
             'segments': [{'start': 1, 'end': 3, 'text': ' Hi, you all.'}, {'start': 3, 'end': 4, 'text': ' Bye'}],
             'words': [{'word': 'Hi', 'start': 1, 'end': 1.5}, {'word': 'you', 'start': 2, 'end': 2.5},
               {'word': 'all', 'start': 2.5, 'end': 3}, {'word': 'Bye', 'start': 3, 'end': 4}]}
            """,
        ["the API, with words alone"] = """
            {'text': 'Hi, you all. Bye', 'segments': null,
             'words': [{'word': 'Hi', 'start': 1, 'end': 1.5}, {'word': 'you', 'start': 2, 'end': 2.5},
               {'word': 'all', 'start': 2.5, 'end': 3}, {'word': 'Bye', 'start': 3, 'end': 4}]}
            """,
        ["WhisperX, which cannot place every word"] = """
            {'segments': [
              {'start': 1, 'end': 3, 'text': ' Hi, you all.', 'words': [
                {'word': 'Hi,', 'start': 1, 'end': 1.5}, {'word': 'you', 'start': 2, 'end': 2.5}, {'word': 'all.'}]},
              {'start': 3, 'end': 4, 'text': 'Bye', 'words': [{'word': 'Bye', 'start': 3, 'end': 4}]}],
             'word_segments': [{'word': 'Hi,', 'start': 1, 'end': 1.5}]}
            """,
        ["faster-whisper, with tuples"] = """
            [{'start': 1, 'end': 3, 'text': ' Hi, you all.',
              'words': [[1, 1.5, ' Hi,', 0.9], [2, 2.5, ' you', 0.9], [2.5, 3, ' all.', 0.9]]},
             {'start': 3, 'end': 4, 'text': ' Bye', 'words': null}]
            """,
        ["whisper.cpp, with tokens"] = """
            {'result': {'language': 'en'}, 'transcription': [
              {'offsets': {'from': 1000, 'to': 3000}, 'text': ' Hi, you all.', 'tokens': [
                {'text': '[_BEG_]', 'offsets': {'from': 1000, 'to': 1000}},
                {'text': ' Hi', 'offsets': {'from': 1000, 'to': 1500}},
                {'text': ',', 'offsets': {'from': 1500, 'to': 2000}},
                {'text': ' you', 'offsets': {'from': 2000, 'to': 2500}},
                {'text': ' a', 'offsets': {'from': 2500, 'to': 2700}},
                {'text': 'll.', 'offsets': {'from': 2700, 'to': 3000}},
                {'text': '[_TT_150]', 'offsets': {'from': 3000, 'to': 3000}}]},
              {'offsets': {'from': 3000, 'to': 4000}, 'text': ' Bye'}]}
            """,
        ["whisper.cpp, a token at a time"] = """
            {'transcription': [{'offsets': {'from': 0, 'to': 1000}, 'text': ''},
              {'offsets': {'from': 1000, 'to': 1500}, 'text': ' Hi'},
              {'offsets': {'from': 1500, 'to': 2000}, 'text': ','},
              {'offsets': {'from': 2000, 'to': 2500}, 'text': ' you'},
              {'offsets': {'from': 2500, 'to': 3000}, 'text': ' all.'},
              {'offsets': {'from': 3000, 'to': 4000}, 'text': ' Bye'}]}
            """,
        ["Transformers"] = """
            {'text': ' Hi, you all. Bye', 'chunks': [{'text': ' Hi,', 'timestamp': [1, 1.5]},
              {'text': ' you', 'timestamp': [2, null]}, {'text': ' all.', 'timestamp': [2.5, 3]},
              {'text': ' Bye', 'timestamp': [3, 4]}]}
            """,
        ["a list of words"] = """
            [{'word': 'Hi,', 'start': 1, 'end': 1.5}, {'text': 'you', 'start': '2', 'end': 2},
             {'word': 'all.', 'startMs': 2500, 'endMs': 3000}, {'word': 'Bye', 'start': 3, 'end': 4},]
            """,
    };

    public static TheoryData<string> Names => [.. Programs.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Every_program_gives_the_same_words(string name)
    {
        var file = Read(Programs[name]);
        Assert.Equal("Hi,[1-1.5] you[2-2.5] all.[2.5-3] | Bye[3-4]", file.Words);
        Assert.Equal("1-3 Hi, you all. | 3-4 Bye", file.Texts);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_group_stays_until_the_next_one_starts() =>
        Assert.Equal("1-2 Hi, | 2-2.5 you | 2.5-3 all. | 3-4 Bye", Read(Programs["Whisper"], words: 1).Texts);

    [Theory]
    [InlineData(null, "0-7 a b c d e f g | 7-9 h i")]
    [InlineData(8, "0-8 a b c d e f g h | 8-9 i")]
    public void A_list_of_words_is_cut_into_lines(int? words, string expected)
    {
        var list = "abcdefghi".Select((word, at) => $"{{'word': '{word}', 'start': {at}, 'end': {at + 1}}}");
        Assert.Equal(expected, Read($"[{string.Join(',', list)}]", words).Texts);
    }

    [Theory]
    [InlineData("[[0, 1, 'a'], [3, 4, 'b']]", "a[0-1] | b[3-4]")]
    [InlineData("[[0, 1, '今日'], [1, 2, 'は'], [2, 3, '。']]", "今日[0-1]は。[1-2]")]
    [InlineData(
        "{'text': 'A «well-known» one', 'words': [[0, 1, 'A'], [1, 2, 'well'], [2, 3, 'known'], [3, 4, 'one']]}",
        "A[0-1] «well-known»[1-3] one[3-4]"
    )]
    [InlineData("{'text': 'Hi Jon.', 'words': [[0, 1, 'Hi'], [1, 2, 'Joan']]}", "Hi[0-1] Joan[1-2]")]
    [InlineData("{'segments': [{'start': 0, 'end': 4, 'text': ' a bcd'}]}", "a[0-1] bcd[1-4]")]
    [InlineData("{'segments': [{'words': [[0, 1, 'a'], [1, 2, 'b']]}]}", "a[0-1] b[1-2]")]
    [InlineData("[{'start': 0, 'end': 4, 'text': ' a', 'words': [[1, 2, ' a']]}]", "a[1-2]")]
    [InlineData(
        "[{'word': 'to', 'start': 0, 'end': 1}, {'word': 'New York', 'start': 1, 'end': 2}]",
        "to[0-1] New York[1-2]"
    )]
    public void Words_get_their_spaces_and_times(string json, string expected) =>
        Assert.Equal(expected, Read(json).Words);

    [Fact]
    public void A_word_is_never_markup_and_has_its_speaker() =>
        Assert.Equal(
            "<span data-voice='A'><span class='word'>&lt;i&gt;&amp;amp;</span></span>",
            Read("[{'word': '<i>&amp;', 'start': 0, 'end': 1, 'speaker': 'A'}]").Html
        );

    [Theory]
    [InlineData("{'text': 'Hi'}", "needs \"segments\" or \"words\"")]
    [InlineData("[{'word': 'Hi'}]", "Nothing here has a time")]
    [InlineData("[{'start': 1}]", "needs a \"word\"")]
    [InlineData("[{'word': 'Hi', 'start': 'soon'}]", "[0].start")]
    [InlineData("[{'word': 'Hi', 'start': 250, 'end': 650}]", "not in seconds")]
    public void A_bad_transcript_is_told_how_to_mend_it(string json, string said) =>
        Assert.Contains(said, Assert.Throws<StoryException>(() => Read(json)).Message);

    private static TestCaptions Read(string json, int? words = null) => new(json.Replace('\'', '"'), words);
}
