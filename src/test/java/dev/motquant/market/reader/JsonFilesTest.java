package dev.motquant.market.reader;

import static dev.motquant.market.reader.Uploads.assertIsTheMarket;
import static dev.motquant.market.reader.Uploads.read;
import static dev.motquant.market.reader.Uploads.refused;
import static dev.motquant.market.reader.Uploads.rows;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.motquant.core.Code;
import dev.motquant.market.Chain;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One market in the shapes of JSON that interfaces and data frames write. */
class JsonFilesTest {

    private static final Pattern REPEATED = Pattern.compile("<(.*?)>");

    /** Repeats each part in angle brackets for every option or strike, with commas between. */
    private static String json(String template) {
        return REPEATED.matcher(template)
                .replaceAll(part ->
                        Matcher.quoteReplacement(rows(part.group(1)).lines().collect(Collectors.joining(","))))
                .replace('\'', '"');
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a list | | | [<{'expiry':'2026-06-18','type':'{type}','strike':{K},'bid':{bid},'ask':{ask},'iv':NaN}>]
            CBOE | 2026-01-30 | 1490 | {'timestamp':'2026-01-31 03:10:00','data':{'options':[<{'option':'SPX260618{C}0{K}000','bid':{bid},'ask':{ask},'last_trade_time':null}>],'symbol':'^SPX','security_type':'index','current_price':1490,'bid':1,'ask':2,'close':1489}}
            Yahoo | 2026-01-30 | 1490 | {'optionChain':{'result':[{'underlyingSymbol':'^SPX','expirationDates':[1,2],'strikes':[3,4],'quote':{'bid':1,'ask':2,'regularMarketPrice':1490,'regularMarketTime':1769821200,'exchangeTimezoneName':'America/New_York'},'options':[{'expirationDate':1781740800,'calls':[<{'strike':{'raw':{K},'fmt':'x'},'bid':{cb},'ask':{ca}}>],'puts':[<{'strike':{K},'bid':{pb},'ask':{pa}}>]}]}],'error':null}}
            Schwab | 2026-01-30 | 1490 | {'symbol':'$SPX','underlyingPrice':1490,'callExpDateMap':{'2026-06-18:139':{<'{K}.0':[{'bid':{cb},'ask':{ca},'daysToExpiration':139,'optionDeliverablesList':[{'symbol':'$SPX','deliverableUnits':100}],'strikePrice':{K}}]>}},'putExpDateMap':{'2026-06-18:139':{<'{K}.0':[{'bid':{pb},'ask':{pa},'daysToExpiration':139}]>}}}
            Polygon | 2026-01-30 | 1490 | {'results':[<{'day':{'close':1},'details':{'contract_type':'{type}','expiration_date':'2026-06-18','strike_price':{K},'ticker':'O:SPX260618{C}0{K}000'},'last_quote':{'ask':{ask},'bid':{bid},'bid_size':4,'last_updated':1769806800000000000},'last_trade':{'conditions':[209],'price':1},'underlying_asset':{'price':1490,'ticker':'I:SPX'}}>],'status':'OK'}
            Alpaca | 2026-01-30 | | {'snapshots':{<'SPX260618{C}0{K}000':{'dailyBar':{'c':1,'t':'2026-01-29T05:00:00Z'},'latestQuote':{'ap':{ask},'as':3,'bp':{bid},'bs':4,'t':'2026-01-30T20:59:59.1Z'},'latestTrade':{'p':1,'s':2}}>}}
            Tradier | 2026-01-30 | | {'options':{'option':[<{'symbol':'SPX260618{C}0{K}000','type':'option','bid':{bid},'ask':{ask},'underlying':'SPX','strike':{K},'trade_date':1769{K}00000,'bid_date':1769806800000,'expiration_date':'2026-06-18','option_type':'{type}'}>]}}
            NSE | 2026-01-30 | 1490 | {'records':{'expiryDates':['18-Jun-2026'],'data':[<{'strikePrice':{K},'expiryDate':'18-Jun-2026','CE':{'lastPrice':1,'bidQty':5,'bidprice':{cb},'askPrice':{ca}},'PE':{'bidprice':{pb},'askPrice':{pa}}}>],'timestamp':'30-Jan-2026 15:30:00','underlyingValue':1490}}
            Nasdaq | | | {'data':{'table':{'headers':{'strike':'Strike','c_Bid':'Bid'},'rows':[{'expirygroup':'June 18, 2026','expiryDate':null,'strike':null},<{'expirygroup':'','expiryDate':'Jun 18','c_Bid':'{cb}','c_Ask':'{ca}','strike':'{K,}','p_Bid':'{pb}','p_Ask':'{pa}'}>]}}}
            by columns | | | {'s':'ok','expiry':'2026-06-18','strike':[<{K}>],'callBid':[<{cb}>],'callAsk':[<{ca}>],'putBid':[<{pb}>],'putAsk':[<{pa}>]}
            columns by strike | | | {'2026-06-18':{'calls':{'bid':{<'{K}':{cb}>},'ask':{<'{K}':{ca}>}},'puts':{'bid':{<'{K}':{pb}>},'ask':{<'{K}':{pa}>}}}}
            a header and rows | | | {'securities':{'columns':['expiry','type','strike','bid','ask'],'data':[<['2026-06-18','{C}',{K},{bid},{ask}]>]}}
            lists alone | | | [['expiry','type','strike','bid','ask'],<['2026-06-18','{C}',{K},{bid},{ask}]>]
            dates within dates | 2026-01-30 | | {'2026-01-30':{'2026-06-18':[<{'type':'{C}','strike':{K},'bid':{bid},'ask':{ask}}>]}}
            """)
    void isRead(String name, String quoteDate, Double spot, String template) {
        Chain chain = read(json(template));

        assertIsTheMarket(chain);
        assertThat(chain.skipped()).isEmpty();
        assertThat(String.valueOf(chain.quoteDate())).isEqualTo(String.valueOf(quoteDate));
        assertThat(chain.spot()).isEqualTo(spot);
    }

    @Test
    void oneRecordToALineAndGzipped() {
        String lines = rows("{\"symbol\":\"SPX260618{C}0{K}000\",\"bid\":{bid},\"ask\":{ask}}");

        assertIsTheMarket(read(lines));
        assertIsTheMarket(read(Uploads.gzip(lines)));
        assertIsTheMarket(read("// saved today\n" + lines));
    }

    @Test
    void unknownFieldsCanBeMappedWhereverTheyAre() {
        String text = json("{'loppu':'2026-06-18','rivit':[<{'laji':'{C}','k':{K},'osto':{bid},'myynti':{ask}}>]}");

        assertThat(refused(Code.UNREADABLE_FILE, "/columns", () -> read(text))).hasMessageContaining("osto, myynti");
        assertIsTheMarket(read(text, "columns", "expiry=loppu,bid=osto,ask=myynti"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": [{"bid": 1 | JSON that breaks off
            {"a": []} | no records
            PAR1abc | Parquet
            ÐÏ\021à¡± | xls
            <html> | HTML
            """)
    void whatCannotBeReadIsNamed(String content, String name) {
        assertThat(refused(Code.UNREADABLE_FILE, "/file", () -> read(content.getBytes(ISO_8859_1))))
                .hasMessageContaining(name);
    }

    @Test
    void deepNestingIsRefused() {
        refused(Code.UNREADABLE_FILE, "/file", () -> read("[".repeat(100_000)));
    }
}
