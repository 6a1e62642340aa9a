package dev.bellwether.input.table;

import dev.bellwether.io.console.UserException;
import dev.bellwether.io.file.TableReader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a table's column can mean, with the headings that say so, best first, as {@link TableReader#key} gives them. */
public enum ColumnRole {
    ID("tweetid statusid postid idstr id tweetidstr messageid"),
    USER("authorid useridstr userid accountid fromuseridstr fromuserid ownerid uid authordid did"),
    HANDLE("screenname userscreenname authorusername authorscreenname userusername handle userhandle authorhandle"
            + " twitterhandle accountacct acct username fromuser fromusername"),
    TIME("createdat tweetcreated tweetcreatedat createdattweet parsedcreatedat datetime timestamp timestampms tweettime"
            + " tweetdate tweettimestamp datecreated created createdutc postedat postedtime publishedat published"
            + " publishdate dateutc timeutc utcdate date time"),
    /** The time of day, where {@link #TIME} is only a date. */
    CLOCK(""),
    ZONE(""),
    TEXT("notetweettext extendedtweetfulltext fulltext rawcontent text tweettext tweet content tweetcontent statustext"
            + " originaltweet posttext body message renderedcontent post tweets"),
    HASHTAGS("hashtags entitieshashtags tweethashtags tags hashtag"),
    OPINION("opinion"),
    LANG("lang language tweetlanguage tweetlang"),
    RETWEET_ID("referencedtweetsretweetedid retweetstatusid retweetedstatusidstr retweetedstatusid retweettweetid"
            + " retweetedtweetid retweetedid retweetid retweetof"),
    RETWEET_USER("retweeteduserid retweetuserid retweetedstatususeridstr retweetedstatususerid userrtid"),
    RETWEET_HANDLE(
            "retweetedusername retweetscreenname retweetedscreenname retweetedstatususerscreenname retweeteduser"),
    RETWEET_TEXT("retweettext retweetedstatusextendedtweetfulltext retweetedstatusfulltext retweetedstatustext"),
    RETWEET_TIME("retweetcreatedat retweetedstatuscreatedat"),
    REPLY_ID("referencedtweetsrepliedtoid replytostatusid inreplytostatusidstr inreplytostatusid inreplytotweetid"
            + " inreplytoid replytoid replytosid replytotweetid repliedtoid parentid"),
    REPLY_USER("inreplytouseridstr inreplytouserid replytouserid inreplytoaccountid replytouid touserid"),
    REPLY_HANDLE("inreplytoscreenname inreplytousername replytoscreenname replytousername replytosn replytouser"
            + " inreplytouser tousername"),
    /** twint's list of the accounts that a post answers. */
    REPLY_TO("replyto"),
    CONVERSATION("conversationid"),
    QUOTE_ID("referencedtweetsquotedid quotedstatusidstr quotedstatusid quotedtweettweetid quotedtweetid quotedid"
            + " quoteid"),
    QUOTE_USER("quoteduserid quotedstatususeridstr quotedstatususerid quoteuserid"),
    QUOTE_HANDLE("quotedusername quotedscreenname quotedstatususerscreenname"),
    QUOTE_TEXT("quotedtext quotedstatusfulltext quotedstatustext"),
    QUOTE_TIME("quotedcreatedat quotedstatuscreatedat"),
    QUOTE_URL("quoteurl"),
    /** v2's list of types and ids. */
    REFERENCES("referencedtweets"),
    SOURCE_KIND("sourcekind tweettype sourcetweettype"),
    SOURCE_ID("sourceid retweetorquoteid sourcetweetid"),
    SOURCE_USER("sourceuser sourceuserid retweetorquoteuserid sourcetweetauthorid"),
    SOURCE_HANDLE("retweetorquotescreenname"),
    FOLLOWER("follower followerid followeruserid followeruser followeraccountid followerdid followerhandle"
            + " followerusername followerscreenname followername followers followersid followedby fan subscriber"
            + " subscriberid"),
    FOLLOWEE("followee followeeid followeeuserid followeeuser followeedid followeehandle followeeusername"
            + " followeescreenname followeename followees followed followedid followeduser followeduserid"
            + " followedaccountid followedhandle followedusername followedscreenname following followingid"
            + " followinguserid followinghandle followingusername follows followsid friend friendid friends leader"
            + " leaderid"),
    ACTIVE("active");

    private final String headings;

    ColumnRole(String headings) {
        this.headings = headings;
    }

    public static ColumnRole named(String role) {
        return Arrays.stream(values())
                .filter(column -> TableReader.key(column.name()).equals(TableReader.key(role)))
                .findFirst()
                .orElseThrow(() -> UserException.usage("--columns: " + TableReader.quote(role) + " is not one of "
                        + Arrays.stream(values()).map(ColumnRole::role).collect(Collectors.joining(", "))));
    }

    public static List<String> keys(List<String> header) {
        return header.stream().map(TableReader::key).toList();
    }

    /** As {@code --columns} spells it. */
    String role() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    List<String> headings() {
        return headings.isEmpty() ? List.of() : List.of(headings.split(" ", -1));
    }

    /** The index of the best heading among the keys, or -1. */
    public int find(List<String> keys) {
        return first(headings(), keys);
    }

    static int first(List<String> wanted, List<String> keys) {
        return wanted.stream()
                .mapToInt(keys::indexOf)
                .filter(index -> index >= 0)
                .findFirst()
                .orElse(-1);
    }
}
